"""Readers of PDB and mmCIF structures: each chain as deposited, or else the residues that have coordinates.

Biopython's PDB readers build every atom before they give a chain's letters, and join the chains that have no name.
"""

import io
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass

from nwtui.core.alphabet import THREE_LETTER_CODES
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
# One backbone atom of an amino acid or a nucleotide, and how far it can be from its neighbour's, in ångströms.
_BACKBONE_STEP = {"CA": 4.3, "C4'": 7.5, "C4*": 7.5}
_STANDARD = {*THREE_LETTER_CODES, *_RENAMED, "UNK", *"ACGTUIN", *("D" + base for base in "ACGTUIN")}


@dataclass(slots=True)
class _Residue:
    """A residue that has atoms. Unless it `is_polymer`, it may be a modified residue or a ligand.

    `backbone` is the name of its atom in `_BACKBONE_STEP`, if it has one, and `point` is where that lies.
    """

    name: str
    is_polymer: bool
    backbone: str = ""
    point: tuple[float, ...] = ()

    def add_atom(self, name: str, coordinates: Iterable[str]) -> None:
        if name in _BACKBONE_STEP and not self.backbone:
            self.backbone = name
            with suppress(ValueError):
                self.point = tuple(map(float, coordinates))

    def follows(self, other: "_Residue") -> bool:
        """Whether the two are near enough to be bonded, as far as the file tells."""
        if not self.backbone or self.backbone != other.backbone:
            return False
        return not (self.point and other.point) or math.dist(self.point, other.point) <= _BACKBONE_STEP[self.backbone]


def pdb_entries(source: Input) -> Iterator[Entry]:
    """The chains of a PDB file, from its SEQRES lines or else from the atoms of its first model."""
    code = source.stem
    deposited: dict[str, list[str]] = defaultdict(list)
    stated: dict[str, str] = {}
    # For each chain, its residues by their numbers.
    placed: dict[str, dict[str, _Residue]] = defaultdict(dict)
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
            atom = line[12:16].strip()
            if last == "ATOM" or (chain not in ended and atom in _BACKBONE_STEP):
                if place not in placed[chain]:
                    placed[chain][place] = _Residue(residue, last == "ATOM" and residue in _STANDARD)
                placed[chain][place].add_atom(atom, (line[30:38], line[38:46], line[46:54]))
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
    chains = deposited or {chain: _without_ligands(residues) for chain, residues in placed.items()}
    return _entries(code, {chain: _letters(residues) for chain, residues in chains.items()}, source)


def mmcif_entries(source: Input) -> Iterator[Entry]:
    """The chains of an mmCIF file, from its table of polymers or else from its atoms."""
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
    """The columns of the few tables that are needed. Biopython would take seconds over a large structure's atoms."""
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
    atoms, *axes = (
        tables.get(f"_atom_site.{column}", [""] * len(places))
        for column in ("label_atom_id", "Cartn_x", "Cartn_y", "Cartn_z")
    )
    rows = zip(names, places, numbers, tables["_atom_site.label_comp_id"], atoms, *axes, strict=True)
    placed: dict[str, dict[str, _Residue]] = defaultdict(dict)
    for chain, place, number, residue, atom, *point in rows:
        # Biopython gives a modified amino acid no place in its chain.
        is_modified = residue in protein_letters_3to1_extended and residue not in protein_letters_3to1
        if (place.isdigit() or is_modified) and residue not in _NOT_POLYMER:
            if (key := f"{place} {number}") not in placed[chain]:
                placed[chain][key] = _Residue(residue, place.isdigit())
            placed[chain][key].add_atom(atom, point)
    return {chain: _letters(_without_ligands(residues)) for chain, residues in placed.items()}


def _without_ligands(numbered: dict[str, _Residue]) -> list[str]:
    """The names of a chain's residues. Ligands are listed after it, and are not bonded to what they follow."""
    residues = list(numbered.values())
    while residues and not residues[-1].is_polymer and not (len(residues) > 1 and residues[-1].follows(residues[-2])):
        residues.pop()
    return [residue.name for residue in residues]


def _lines(source: Input) -> Iterator[str]:
    blocks = bounded(source.blocks, _MAX_STRUCTURE, f"{source.label} is too large for a structure")
    return split_lines(blocks, source.label)


def _numbered(chain: str, repeats: int) -> str:
    return f"{chain}{repeats + 1}" if repeats else chain


def _letters(residues: list[str]) -> str:
    """One-letter codes. A modified residue counts as its parent, and an unknown one as X, or as N among bases."""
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
