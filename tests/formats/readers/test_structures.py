"""The chains of PDB and mmCIF files."""

import io

import pytest

from nwtui.core.errors import DataError
from nwtui.formats.sequences import Pick, parse_text, read_sequence


def atom(kind, name, residue, chain, place):
    """Neighbours lie 3.8 Å apart along a line."""
    point = f"{3.8 * place:8.3f}{'   1.000' * 2}"
    return f"{kind:<6}{place:>5} {name:^4} {residue:>3} {chain}{place:>4}    {point}  1.00  0.00\n"


ATOMS = (
    atom("ATOM", "N", "LYS", "A", 2)
    + atom("ATOM", "CA", "LYS", "A", 2)
    + atom("HETATM", "CA", "MSE", "A", 3)
    + atom("ATOM", "CA", "TRP", "A", 4)
    + "TER\n"
    + atom("HETATM", "CA", "GLY", "A", 90)
    + atom("HETATM", "O", "HOH", "A", 91)
    + atom("ATOM", "P", "DG", "B", 1)
    + atom("ATOM", "P", "DT", "B", 2)
    + "END\n"
)
CIF_ATOMS = (
    "loop_\n_atom_site.group_PDB\n_atom_site.label_comp_id\n_atom_site.label_asym_id\n_atom_site.label_seq_id\n"
    "ATOM LYS A 2\nATOM LYS A 2\nHETATM MSE A 3\nATOM TRP A 4\nHETATM HOH C .\nATOM DG B 1\nATOM DT B 2\n#\n"
)
STRUCTURES = {
    "pdb": (
        f"HEADER    {'TEST':<40}01-JAN-20   9XYZ\n"
        f"SEQRES   1 A    4  GLY LYS MSE TRP\nSEQRES   1 B    3   DG  DT  DC\n{ATOMS}"
    ),
    "mmcif": (
        "data_9XYZ\n#\n_entry.id 9XYZ\n#\nloop_\n_entity_poly.entity_id\n_entity_poly.pdbx_seq_one_letter_code_can\n"
        f"_entity_poly.pdbx_strand_id\n1\n;GK\nMW\n;\nA\n2 GTC B\n#\n{CIF_ATOMS}"
    ),
}


@pytest.mark.parametrize("format", STRUCTURES)
def test_chains_as_deposited(saved, format):
    chains, notices = parse_text(STRUCTURES[format])
    assert ([(one.id, one.letters) for one in chains], notices) == ([("9XYZ:A", "GKMW"), ("9XYZ:B", "GTC")], [])
    assert read_sequence(saved(STRUCTURES[format]), pick=Pick("B"))[0].letters == "GTC"


@pytest.mark.parametrize("text", [ATOMS, f"data_model\n{CIF_ATOMS}"], ids=["pdb", "mmcif"])
def test_chains_from_coordinates(saved, text):
    chains, (notice,) = parse_text(text)
    assert [one.letters for one in chains] == ["KMW", "GT"]
    assert "from the coordinates" in notice
    assert read_sequence(saved(text, "model.x"))[0].id == "model:A"


@pytest.mark.parametrize(("chain", "second_start"), [(" ", 1), (" ", 3), ("A", 1)])
def test_chains_with_one_name_stay_apart(chain, second_start):
    first = atom("ATOM", "CA", "LYS", chain, 1) + atom("ATOM", "CA", "TRP", chain, 2)
    second = atom("ATOM", "CA", "HIS", chain, second_start) + atom("ATOM", "CA", "PHE", chain, second_start + 1)
    assert [one.letters for one in parse_text(f"{first}TER\n{second}TER\nEND\n")[0]] == ["KW", "HF"]


@pytest.mark.parametrize("writer", ["PDBIO", "MMCIFIO"])
def test_a_modified_residue_as_biopython_writes_it(writer):
    structures = pytest.importorskip("Bio.PDB")
    residues = [("ATOM", "LYS"), ("HETATM", "MSE"), ("ATOM", "TRP"), ("HETATM", "HOH"), ("HETATM", "SAH")]
    text = "".join(atom(kind, "CA", name, "A", place) for place, (kind, name) in enumerate(residues, 1))
    saver = getattr(structures, writer)()
    saver.set_structure(structures.PDBParser(QUIET=True).get_structure("x", io.StringIO(text)))
    saver.save(written := io.StringIO())
    assert [one.letters for one in parse_text(written.getvalue())[0]] == ["KMW"]


@pytest.mark.parametrize("kind", ["HETATM", "ATOM"])
@pytest.mark.parametrize("end", ["", "TER\n"])
@pytest.mark.parametrize("chain", ["A", " "])
def test_ligands_are_no_part_of_a_chain(kind, end, chain):
    residues = [("ATOM", "LYS"), ("HETATM", "ZZZ"), ("ATOM", "TRP"), ("HETATM", "MSE")]
    text = "".join(atom(record, "CA", name, chain, place) for place, (record, name) in enumerate(residues, 1)) + end
    ligands = [("FE", "HEM"), ("CA", "SAM"), ("C4'", "ATP"), ("S", "SO4"), ("CA", "SAH")]
    text += "".join(atom(kind, name, ligand, chain, 90 + 9 * number) for number, (name, ligand) in enumerate(ligands))
    assert [one.letters for one in parse_text(text + "END\n")[0]] == ["KXWM"]


def test_a_modified_base_is_part_of_its_chain():
    residues = [("ATOM", "G", 1), ("HETATM", "PSU", 2), ("ATOM", "C", 3), ("HETATM", "GTP", 50)]
    text = "".join(atom(kind, "C4'", name, "A", place) for kind, name, place in residues)
    assert [one.letters for one in parse_text(text + "END\n")[0]] == ["GUC"]


def test_an_mmcif_table_of_one_row():
    text = "data_x\n_entity_poly.pdbx_seq_one_letter_code_can   GKMW \n_entity_poly.pdbx_strand_id  A,C \n"
    assert [(one.id, one.letters) for one in parse_text(text)[0]] == [("A", "GKMW"), ("C", "GKMW")]


@pytest.mark.parametrize(("format", "end"), [("pdb", "SEQRES"), ("pdb", " TRP"), ("mmcif", "MW"), ("mmcif", "2 GTC")])
def test_a_cut_structure_is_refused(format, end):
    with pytest.raises(DataError, match=r"cut short|damaged"):
        parse_text(STRUCTURES[format].partition(end)[0])
