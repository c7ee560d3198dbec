"""Many short pairs at once: each 16-bit lane of a vector fills the table of a different pair.

`driver` is the way in. The pairs that share a vector are a group, and a group's table is filled in
strips of a few columns, top to bottom. Lanes whose pair is smaller than the group's table compute
padding below and to the right of it, on which none of their own cells depends.
"""
