"""This kernel's constants, and where things lie in its memory."""

from nwtui.engines.compiled.pointers import INTEGERS, PARAMETERS, Pointer, Record, compiled, pointer_to, record_of
from nwtui.engines.compiled.vectors import VectorType
from nwtui.engines.simd.job import CACHE_LINE, Job, Row, Shape, Stripe

_SHAPE = Shape(**PARAMETERS)
LOCAL, LINEAR, UNIFORM = bool(_SHAPE.local), bool(_SHAPE.linear), bool(_SHAPE.uniform)
BITS, LANE_BYTES, LIMIT = _SHAPE.bits, _SHAPE.lane_bytes, _SHAPE.limit
LANES, PARTS, ROWS = _SHAPE.lanes, _SHAPE.parts, _SHAPE.rows
CHUNK, MARGIN, STATE_BYTES = _SHAPE.chunk, _SHAPE.margin, _SHAPE.state_bytes
LETTERS_AT, STATE_AT, SCORES_AT, WORKER_BYTES = _SHAPE.worker_layout
VECTOR, REGISTER = VectorType(BITS, LANES, PARTS), VectorType(BITS, LANES)

# A state is these vectors, one after another. Linear gaps need only the first two.
V, U, UP, LEFT, BEST = (index * ROWS for index in range(5))
# A step of the trail: each cell's `up`, its `left`, and in local mode its diagonal candidate.
TRAIL_STEP = (3 if LOCAL else 2) * ROWS
# Row numbers are stored less this, so that they fit a signed lane.
RANK_BIAS = ROWS // 2
STOP = Job.stop.offset

job_at, header_at, stripe_at = record_of(Job), record_of(Row), record_of(Stripe)
lanes_at = pointer_to(INTEGERS[BITS])
_PART_BITS = PARTS.bit_length() - 1


@compiled
def row_slot(row: int) -> int:
    """Where a row of a stripe sits in a stored vector."""
    return (row & PARTS - 1) * LANES + LANES - 1 - (row >> _PART_BITS)


@compiled
def letter_slot(job: Record, column: int) -> int:
    """B's letters are dealt into one pile for each part, so that a part's letters are neighbours."""
    at = column + MARGIN
    return (at & PARTS - 1) * (((job.m + 2 * MARGIN) >> _PART_BITS) + 1) + (at >> _PART_BITS)  # type: ignore[no-any-return]


@compiled
def row_address(job: Record, index: int) -> int:
    """The row above stripe `index`."""
    address: int = job.ring + index % job.ring_rows * job.row_bytes
    if index % job.spacing == 0:
        address = job.kept + index // job.spacing * job.row_bytes
    return address


@compiled
def plane_of(job: Record, row: int, plane: int, column: int) -> Pointer:
    """A row's `v` (plane 0) or `up` (plane 1), from this column on."""
    return lanes_at(row + CACHE_LINE + LANE_BYTES * (plane * job.plane + MARGIN + column - header_at(row).lo))


@compiled
def state_address(job: Record, stripe: Record, chunk: int) -> int:
    """The state before this chunk of steps. Unless states are saved, there is just the one."""
    address: int = stripe.state
    if job.refilling or (job.saved and job.spacing == 1):
        address = job.states + stripe.index % job.saved * job.states_bytes + chunk * STATE_BYTES
    return address
