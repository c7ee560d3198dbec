"""The chains of a structure, as deposited; or, where the file does not say, as far as they have coordinates.

Biopython's PDB readers build every atom before they give a chain's letters, and join the chains that have no name.
"""

import io
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby

from nwtui.core.errors import DataError
from nwtui.formats.readers.entry import MAX_CHARACTERS, Entry, Input
from nwtui.formats.readers.splitting import bounded, split_lines

_MAX_STRUCTURE = 4 * MAX_CHARACTERS
# Biopython holds some twenty bytes for each character of a table.
_MAX_CIF_TABLE = 30_000_000
# The length of a chain has four columns.
_MAX_SEQRES = 9999
_FROM_ATOMS = "read its chains from the coordinates, so residues that have none are missing"
_END_OF_COORDINATES = 54
# What force fields call residues in one state or another.
_RENAMED = {"HID": "HIS", "HIE": "HIS", "HIP": "HIS", "HSD": "HIS", "HSE": "HIS", "HSP": "HIS", "CYX": "CYS"}
_NOT_POLYMER = ("HOH", "WAT", "SOL", "TIP", "NA", "CL", "SOD", "CLA", "K", "MG", "ZN", "CA", "ACE", "NME", "NH2")


def pdb_entries(source: Input) -> Iterator[Entry]:
    code = source.stem
    deposited: dict[str, list[str]] = defaultdict(list)
    stated: dict[str, str] = {}
    # For each chain, the name of the residue at each place.
    placed: dict[str, dict[str, str]] = defaultdict(dict)
    ended: set[str] = set()
    # Modelling programs leave chains unnamed, or give them all one name.
    repeats: Counter[str] = Counter()
    chain = last = ""
    for number, line in enumerate(_lines(source), 1):
        last = line[:6].strip() or last
        if line.startswith("HEADER"):
            code = line[62:66].strip() or code
        elif line.startswith("SEQRES"):
            chain = line[11:12].strip()
            stated[chain] = line[13:17].strip()
            deposited[chain] += line[19:70].split()
            if len(deposited[chain]) > _MAX_SEQRES:
                break
        elif line.startswith(("ATOM  ", "HETATM")):
            if deposited:
                break
            if len(line) < _END_OF_COORDINATES:
                raise DataError(f"{source.label}, line {number}: this PDB file is damaged or cut short")
            name, place, residue = line[21].strip(), line[22:27], line[17:20].strip()
            if residue in _NOT_POLYMER:
                continue
            chain = _numbered(name, repeats[name])
            if last == "ATOM" and chain in ended and (not name or place in placed[chain]):
                repeats[name] += 1
                chain = _numbered(name, repeats[name])
            # Among the other molecules, only an amino acid inside the chain is part of it.
            if last == "ATOM" or (chain not in ended and line[12:16] == " CA "):
                placed[chain].setdefault(place, residue)
            if last == "ATOM":
                ended.discard(chain)
        elif last == "TER":
            ended.add(chain)
        elif last in ("END", "ENDMDL"):
            break
    for chain, residues in deposited.items():
        if str(len(residues)) != stated[chain]:
            raise DataError(f"{source.label} is a damaged PDB file: chain {chain} is not as long as SEQRES states")
    if placed:
        is_closed = last in ("END", "ENDMDL", "TER", "CONECT", "MASTER")
        source.notify(_FROM_ATOMS + ("" if is_closed else "; it has no END line, and may be cut short"))
    chains = deposited or {chain: list(residues.values()) for chain, residues in placed.items()}
    return _entries(code, {chain: _letters(residues) for chain, residues in chains.items()}, source)


def mmcif_entries(source: Input) -> Iterator[Entry]:
    tables = _cif_tables(source)
    code = tables.get("_entry.id", [source.stem])[0]
    try:
        if sequences := tables.get("_entity_poly.pdbx_seq_one_letter_code_can"):
            names = tables.get("_entity_poly.pdbx_strand_id") or tables["_entity_poly.entity_id"]
            pairs = zip(names, sequences, strict=True)
            chains = {
                chain.strip(): "".join(letters.split()) for listed, letters in pairs for chain in listed.split(",")
            }
        else:
            chains = _cif_chains_from_atoms(tables)
            source.notify(_FROM_ATOMS)
    except (KeyError, ValueError):
        raise DataError(f"{source.label} is an mmCIF file that is cut short, or has no chains") from None
    return _entries(code, chains, source)


def _cif_tables(source: Input) -> dict[str, list[str]]:
    """Biopython is given only the few tables that are needed, since it takes seconds over a large structure's atoms."""
    from Bio.PDB.MMCIF2Dict import MMCIF2Dict

    kept, size = ["data_"], 0
    table, in_text, is_loop, has_sequences = "", False, False, False
    for line in _lines(source):
        in_text ^= line.startswith(";")
        if line.startswith("loop_") and not in_text:
            is_loop = True
            continue
        if line.startswith("_") and not in_text:
            table = line.partition(".")[0]
            if has_sequences and table != "_entity_poly":
                break
            has_sequences |= line.startswith("_entity_poly.pdbx_seq_one_letter_code_can")
        if table in ("_entry", "_entity_poly", "_atom_site"):
            kept += ["loop_", line] if is_loop else [line]
            size += len(line) + 1
            if size > _MAX_CIF_TABLE:
                raise DataError(f"{source.label} has too many atoms to read its chains from; export them as FASTA")
        is_loop = False
    else:
        # The chains' names follow their letters, and most files close every table with a '#'.
        is_open = "#" in map(str.strip, kept) and kept[-1].strip() != "#"
        if has_sequences and (is_open or not any("pdbx_strand_id" in line for line in kept)):
            raise DataError(f"{source.label} is an mmCIF file that is cut short")
    try:
        return dict(MMCIF2Dict(io.StringIO("\n".join(kept))))
    except Exception:  # The parser fails in many ways on a damaged file.
        raise DataError(f"{source.label} is an mmCIF file that is damaged or cut short") from None


def _cif_chains_from_atoms(tables: dict[str, list[str]]) -> dict[str, str]:
    from Bio.Data.PDBData import protein_letters_3to1, protein_letters_3to1_extended

    names = tables.get("_atom_site.auth_asym_id") or tables["_atom_site.label_asym_id"]
    if len({len(column) for key, column in tables.items() if key.startswith("_atom_site.")}) > 1:
        raise ValueError("the last row is incomplete")
    places = tables["_atom_site.label_seq_id"]
    numbers = tables.get("_atom_site.auth_seq_id", places)
    atoms = zip(names, places, numbers, tables["_atom_site.label_comp_id"], strict=True)
    placed: dict[str, dict[str, str]] = defaultdict(dict)
    for (chain, place, number, residue), _ in groupby(atoms):
        # Biopython gives a modified amino acid no place in its chain.
        is_modified = residue in protein_letters_3to1_extended and residue not in protein_letters_3to1
        if (place.isdigit() or is_modified) and residue not in _NOT_POLYMER:
            placed[chain].setdefault(f"{place} {number}", residue)
    return {chain: _letters(list(residues.values())) for chain, residues in placed.items()}


def _lines(source: Input) -> Iterator[str]:
    blocks = bounded(source.blocks, _MAX_STRUCTURE, f"{source.label} is too large for a structure")
    return split_lines(blocks, source.label)


def _numbered(chain: str, repeats: int) -> str:
    return f"{chain}{repeats + 1}" if repeats else chain


def _letters(residues: list[str]) -> str:
    """A modified residue counts as its parent, and an unknown one as X, or as N among bases."""
    from Bio.Data.PDBData import nucleic_letters_3to1_extended, protein_letters_3to1_extended

    bases = [nucleic_letters_3to1_extended.get(residue.ljust(3), "N") for residue in residues]
    if 2 * bases.count("N") < len(bases):
        return "".join(bases)
    amino_acids = protein_letters_3to1_extended | {"SEC": "U", "PYL": "O", "ASX": "B", "GLX": "Z"}
    return "".join([amino_acids.get(_RENAMED.get(residue, residue), "X") for residue in residues])


def _entries(code: str, chains: dict[str, str], source: Input) -> Iterator[Entry]:
    if not any(chains.values()):
        raise DataError(f"{source.label} is a structure that is cut short, or has no protein or nucleic acid chain")
    code = re.sub(r"\s", "_", code)
    return (Entry(":".join(filter(None, (code, chain))), letters, 1) for chain, letters in chains.items() if letters)
