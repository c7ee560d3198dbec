"""Cuts the table of two similar sequences into small parts, at cells that every optimal path is proven to cross.

One sequence is the *query* and the other the *target*. A path's *loss* is how far it falls short of giving
each letter of the query its best partner. The query is cut into *seeds*, and a *hit* is a position in the target
that spells one. A path loses at least `seed_cost` for every seed that it does not take as a hit.

1. A chain of hits, joined up, is a real path. Its hits are the *anchors*, and its loss limits the optimum's.
2. A path within that limit takes most seeds as hits, on diagonals close together. Only a few *windows* of
   diagonals have that many hits, and none has on the wrong strand.
3. A path that avoids an anchor leaves the chain at an earlier one, or the start, and rejoins it at a later one, or
   the end. It loses `seed_cost` for each seed in between that has no other hit in the window. If that is more
   than the chain loses there, wherever it leaves and rejoins, then it is not optimal, and the anchor is *proven*.

The stretches between proven anchors are independent. All optimal paths survive, so the tie rule holds.
`kernel` does the three steps, `survey` drives it, and `solver` puts the parts together.
"""
