"""Writers of SAM and PAF, in which B is a read that is placed on A."""
