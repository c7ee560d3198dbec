"""Text with no header, tables and notations are read as what they are, or refused. Nothing is dropped in silence."""

import re
from pathlib import Path

import pytest

from nwtui.core.alphabet import detect_alphabet
from nwtui.core.errors import DataError
from nwtui.formats.keywords import make_options
from nwtui.formats.readers.free_text import RULES, one_sequence
from nwtui.formats.sequences import BadRecord, Pick, holds_pair, parse_text, read_pair, read_records, read_sequence

F, R, P = "CTGACCTTAGGCATCGA", "GGATTCACGTTAGCCATGT", "TTGCAGCAATCGGTACGGACT"
PEPTIDE, OTHER = "WKYMVEHLFQ", "RPKDQFFGLM"
PROTEIN = "MQIFVKTLTGKTITLEVEPSDTIENVKAKIQDKEGIPPDQQRLIFAGKQLEDGRTLSDYNIQKESTLHLVLRLRGG"
LONG = (F + R + P) * 3

NOTATIONS = {
    **dict.fromkeys(
        [
            f"5'-HEX-{F}-BHQ1-3'",
            f"6-FAM-{F}-TAMRA",
            f"VIC-{F}-MGB-NFQ",
            f"5′–Biotin-TEG–{F}–3′",
            f"5'-Alexa Fluor 488-{F}-3'",
            f"5'-NH2-(CH2)6-{F}-3'",
            f"5'-P-{F}-OH-3'",
            f"5'-p{F}-3'",
            f"5-{F}-3",
            f"Cy5-{F.lower()}",
            f"/5Biosg/{F}",
            f"/56-FAM/{F[:9]}/ZEN/{F[9:]}/3IABkFQ/",
            "/5Phos/CTG ACC TTA GGC ATC GA",
            f"[6FAM]{F}[BHQ1]",
            f"[Phos]-{F}",
            f"5'-(FAM){F}(TAMRA)-3'",
            f"{{Btn}}{F}",
            f"{F}/3InvdT/",
            "CTGA/iMe-dC/CTTAGGCATCGA",
            "CTGACC[FAM-dT]TAGGCATCGA",
            "C*T*GACCTTAGGCATC*G*A",
            "c*t*gaccttaggcatc*g*a",
            "+C+TGACCTTAGGCATC+G+A",
            "CTG[+A]CCTTAGGCATCGA",
            "CTGACCTTAGGCATCGddA",
            "CsTsGsACCTTAGGCATsCsGsA",
            f"{F}-invT",
            f"5'HEX-{F}-3'BHQ2",
            f"HEX-5'-{F}-3'-BHQ2",
            f"R-5'-{F}-3'",
            f"{F[:4]}^{F[4:]}",
            f"5'-{F}-3'\n   {'|' * 17}\n3'-GACTGGAATCCGTAGCT-5'",
            f"5' {F} 3'\n3'     GGAATCCGTAGCTTTAA 5'",
        ],
        F,
    ),
    "rCrUrGrArCrC": "CUGACC",
    "rCrUrG rArCrC rUrUrA": "CUGACCUUA",
    "mC*mU*mG*rArCrCrUrUrAmG*mG": "CUGACCUUAGG",
    "CmUmGmAmCmCm": "CUGACC",
    "C*T*G*A": "CTGA",
    "fCmUfGmAfCmCfUmUfA": "CUGACCUUA",
    "r(CUGACCUUAGG)d(TT)": "CUGACCUUAGGTT",
    "CUGACCUUAGGCAUCGA[dT][dT]": "CUGACCUUAGGCAUCGATT",
    "CUGACCUUAGGCAUCGA(dTdT)": "CUGACCUUAGGCAUCGATT",
    "5'-CUGACCUUAGGCAUCGA dTdT-3'": "CUGACCUUAGGCAUCGATT",
    "CUGACCUUAGGCAUCGA-dTdT": "CUGACCUUAGGCAUCGATT",
    "cugaccuuaggcaucgadTdT": "CUGACCUUAGGCAUCGATT",
    "CTGACC/ideoxyU/TAGG/ideoxyI/ATCGA": "CTGACCUTAGGIATCGA",
    f"{F}[C/T]{R}": f"{F}Y{R}",
    **dict.fromkeys(
        [
            f"H-{PEPTIDE}-OH",
            f"Ac-{PEPTIDE}",
            f"AC-{PEPTIDE}-NH2",
            f"{PEPTIDE}-amide",
            f"{PEPTIDE}-NH₂",
            f"H2N-{PEPTIDE}-COOH",
            f"Biotin-Ahx-{PEPTIDE}-CONH2",
            f"5-FAM-{PEPTIDE}",
            f"Ac-{'-'.join(PEPTIDE)}-NH2",
            "WK(pY)MVEHLFQ",
            "WK(me3)YM(ox)VEHLFQ",
            "WKYM[+15.995]VEHLFQ",
            "_WKYM(Oxidation (M))VEHLFQ_",
            f"[Ac]{PEPTIDE}[NH2]",
            f"Ac{PEPTIDE}NH2",
            f"acetyl-{PEPTIDE.lower()}-amide",
            "Trp-Lys-Tyr-Met-Val-Glu-His-Leu-Phe-Gln",
            "H-Trp-Lys-Tyr-Met-Val-Glu-His-Leu-Phe-Gln-NH2",
            "TrpLysTyrMetValGluHisLeuPheGln",
            "TRP LYS TYR MET VAL GLU HIS LEU PHE GLN",
            "Trp, Lys, Tyr, Met, Val, Glu, His, Leu, Phe, Gln",
            "Trp Lys Tyr Met Val Glu\n1               5\nHis Leu Phe Gln Ter",
        ],
        PEPTIDE,
    ),
}
PAIR = [("fw", F), ("rv", R)]
TABLES = {
    f"Name,Sequence\nfw,{F}\nrv,{R}\n": PAIR,
    f"fw,{F}\nrv,{R}": PAIR,
    f'"fw","{F}"\n"rv","{R}"\n': PAIR,
    f"{F}\tfw\n{R}\trv\n": PAIR,
    f"fw {F}\nrv   {R}\n": PAIR,
    f"{F} fw\n{R} rv\n": PAIR,
    f"fw: 5'-{F}-3'\nrv: 5'-{R}-3'\n": PAIR,
    f"fw 5'-{F}-3'\nrv 5'-{R}-3'\n": PAIR,
    f'fw = "{F}"\nrv = "{R}"\n': PAIR,
    f"fw\t\t{F}\nrv\t{R}\n": PAIR,
    f"fw 5'-{F}-3', rv 5'-{R}-3'": PAIR,
    f"fw: {F} rv: {R}": PAIR,
    "fw CTG ACC TTA GGC ATC GA\nrv GGA TTC ACG TTA GCC ATG T\n": PAIR,
    f"sep=;\nOrder 12;;\n;;\nNr;Bezeichnung;Sequenz (5'-3');Tm\n1;fw;{F};55,3\n;;\n2;rv;{R};57,1\nSumme;2;;\n": PAIR,
    f"Well,Sequence Name,Sequence,Scale,Purification\nA01,fw,{F},25nm,STD\nA02,rv,/5Phos/{R},25nm,HPLC\n": PAIR,
    f",,\n,PRIMER,OLIGO\n,fw,{F.lower()}\n,rv,{R.lower()}\n": PAIR,
    f"| Primer | Sequence |\n|---|---|\n| fw | `{F}` |\n| rv | `{R}` |\n": PAIR,
    f"Primers for cloning\n\nName Sequence\nfw {F}\nrv {R}\n": PAIR,
    f'id,seq,note\nfw,"{F[:10]}\n{F[10:]}","two\nlines"\nrv,{R},\nlater,,\n': PAIR,
    f"chrom\tstart\tend\tname\tseq\nchr1\t5\t22\tfw\t{F}\nchr1\t50\t69\trv\t{R}\n": PAIR,
    f">fw;\n{F};\n>rv;\n{R};\n": PAIR,
    f'">fw",\n"{F}",\n">rv",\n"{R}",\n': PAIR,
    f">fw,{F}\n>rv,{R}\n": PAIR,
    f">fw {F}\n>rv {R}\n": PAIR,
    f">fw,{F},55\n>rv,{R},57\n": PAIR,
    f"fw,rv\n{F},{R}\n": PAIR,
    f"fw\n{F}\nrv\n{R}\n": PAIR,
    f"1\n{F}\n2\n{R}\n": [("1", F), ("2", R)],
    f"A\n{F}\nB\n{R}\n": [("A", F), ("B", R)],
    f"Name,Sequence,Mutant\nx,{F},{R}\n": [("x_Sequence", F), ("x_Mutant", R)],
    f"fw {F} GC 53%\nrv {R} GC 47%\n": PAIR,
    f"lib {F} NNK\n": [("lib", F + "NNK")],
    f"fw:\n{F}\n\nrv:\n{R}\n": PAIR,
    f"fw (5'-{F}-3')\nrv (5'-{R}-3')\n": PAIR,
    f"Name,Sequence,Site\nfw,{F},AAGCTT\nrv,{R},CTCGAG\n": PAIR,
    f"ubiquitin B\n{PROTEIN}\n": [("ubiquitin_B", PROTEIN)],
    "probe /56-FAM/CT GAC CTT A/ZEN/G GCA TCG A/3IABkFQ/": [("probe", F)],
    "p1 HEX-CT GAC CTT AGG CAT CGA-BHQ1\np2 FAM-CT GAC CTT AGG CAT CGA\n": [("p1", F), ("p2", F)],
    f"probe 5'-HEX-{F}-3'BHQ1": [("probe", F)],
    f"{F} Tm=55.2": [("Tm=55.2", F)],
    "cow ACGT\npig AGT\n": [("cow", "ACGT"), ("pig", "AGT")],
    f"• fw - {F}\n• rv - {R}\n": PAIR,
    f"FAM {F} TAMRA": [("FAM", F)],
    f"{R}\n{F}\n": [("A", R), ("A_2", F)],
    f"{F}\n{'|' * 17}\nGACTGGAATCCGTAGCT": [("A", F)],
    f"F {F}\nR {R}\n": [("F", F), ("R", R)],
    f"A {F}\nB {R}\nC {P}": [("A", F), ("B", R), ("C", P)],
    f"CAT {F}\nDOG {R}\n": [("CAT", F), ("DOG", R)],
    f"ACTB-F {F}\nACTB-R {R}\n": [("ACTB-F", F), ("ACTB-R", R)],
    f"GATA\t{F}\nCAT\t{R}\n": [("GATA", F), ("CAT", R)],
    f"FORWARD,{F}\nREVERSE,{R}\n": [("FORWARD", F), ("REVERSE", R)],
    f"Forward primer: {F}\nReverse primer: {R}\n": [("Forward_primer", F), ("Reverse_primer", R)],
    f"1 {F}\n2 {R}\n3 {P}\n": [("1", F), ("2", R), ("3", P)],
    f"1. {F}\n2. {R}\n": [("1.", F), ("2.", R)],
    f"101,{F}\n102,{R}\n": [("101", F), ("102", R)],
    f"{F}\t153\n{R}\t12\n": [("A", F), ("A_2", R)],
    f"Gene,Forward,Reverse\nact,{F},{R}\n": [("act_Forward", F), ("act_Reverse", R)],
    f"act {F} {R}\ntub {P} {F}\n": [("act_1", F), ("act_2", R), ("tub_1", P), ("tub_2", F)],
    f"Gene,Side,Sequence\nact,F,{F}\nact,R,{R}\n": [("act_F", F), ("act_R", R)],
    f"Name\tSequence\tTm\nHUMAN\t{F}\t64\n": [("HUMAN", F)],
    f"human\t{F}": [("human", F)],
    f"forward {F}": [("forward", F)],
    f"{F},{R}": [("A", F), ("A_2", R)],
    f"{F}\t{R}\n": [("A", F), ("A_2", R)],
    f"{F}\n{R}\n{P}\n": [("A", F), ("A_2", R), ("A_3", P)],
    f"{P}\n{P[::-1]}\n{P}\n": [("A", P), ("A_2", P[::-1]), ("A_3", P)],
    f"Sequence\n{R}\n{F}\n": [("A", R), ("A_2", F)],
    f"5'-{R}-3'\n5'-{F}-3'": [("A", R), ("A_2", F)],
    f"/5Phos/{R}\n/5Phos/{F}": [("A", R), ("A_2", F)],
    f"NAME,SEQUENCE\nINSULIN,{PEPTIDE}\nsp,{OTHER}\n": [("INSULIN", PEPTIDE), ("sp", OTHER)],
    f"p1\t{PEPTIDE}\np2\t{OTHER}\n": [("p1", PEPTIDE), ("p2", OTHER)],
    f"p1 {PEPTIDE}\np2 {OTHER}\n": [("p1", PEPTIDE), ("p2", OTHER)],
    f"UBB {PROTEIN}\nUBC {PROTEIN[:30]}\n": [("UBB", PROTEIN), ("UBC", PROTEIN[:30])],
    f"ubiquitin {PROTEIN}": [("ubiquitin", PROTEIN)],
    f"Entry\tProtein names\tLength\tSequence\nP0CG47\tPolyubiquitin B\t76\t{PROTEIN}\n": [("P0CG47", PROTEIN)],
    "name,sequence\nx,kitten\ny,sitting\n": [("x", "KITTEN"), ("y", "SITTING")],
    "x,ACGT\ny,AGT\n": [("x", "ACGT"), ("y", "AGT")],
}
# Lines too long for oligos: a list for a command that takes many sequences, and the pieces of one for any other.
LONG_LINES = {
    f"{LONG}\n{LONG}ACGT\n": [LONG, LONG + "ACGT"],
    f"{LONG[:150]}\n{LONG[9:159]}\n{LONG[1:151]}\n": [LONG[:150], LONG[9:159], LONG[1:151]],
    f"{LONG[:60]}\n{LONG[60:70]}\n\n{LONG[:60]}\n{LONG[60:99]}\n": [LONG[:70], LONG[:99]],
    f"{PROTEIN[:33]}\n{PROTEIN[33:]}\n": [PROTEIN[:33], PROTEIN[33:]],
}
# These fit a notation, but can be letters, gaps and stops too.
MAY_BE_PLAIN = {
    f"N-{PEPTIDE}-C": PEPTIDE,
    f"Z-{PEPTIDE}-FMK": PEPTIDE,
    "WKpYMVEHLFQ": PEPTIDE,
    "GCA*GGT*AAC": "GCAGGTAAC",
    "ACGTrAmGTTCA": "ACGTAGTTCA",
}
ONE_SEQUENCE = {
    f"1\t{LONG[:20]}\n21\t{LONG[20:40]}\n41\t{LONG[40:45]}": LONG[:45],
    f"{LONG[:60]} 60\n{LONG[60:120]} 120\n{LONG[120:130]} 130": LONG[:130],
    f"{LONG[:10]}\t{LONG[10:20]}\n{LONG[20:30]}\t{LONG[30:35]}": LONG[:35],
    f"{LONG[:60]}\n\n{LONG[60:120]}\n\n{LONG[120:]}": LONG,
    f"5'-{LONG[:60]}\n{LONG[60:90]}-3'": LONG[:90],
    f"5' {LONG[:47]}\n{LONG[47:90]} 3'": LONG[:90],
    f"  1 {PROTEIN[:10]} {PROTEIN[10:20]} 20\n 21 {PROTEIN[20:30]} {PROTEIN[30:33]} 33": PROTEIN[:33],
    f"{PROTEIN[:60]}\n{PROTEIN[60:]}": PROTEIN,
    f'     /translation="{PROTEIN[:44]}\n     {PROTEIN[44:]}"': PROTEIN,
    f'FT     /translation="{PROTEIN[:44]}\nFT     {PROTEIN[44:]}"': PROTEIN,
    f">rs7\n{F.lower()} {R.lower()}\nY\n{P.lower()}": f"{F}{R}Y{P}",
    "  1 CYR CGA TCA TGC 12\n 13 RCT CCC YAA 21": "CYRCGATCATGCRCTCCCYAA",
    f"1 {PEPTIDE[:7]} 7": PEPTIDE[:7],
    "GGC GAATTC ATGGCTAGCAAAGG": "GGCGAATTCATGGCTAGCAAAGG",
    f"1\n{LONG[:20]}\n21\n{LONG[20:40]}": LONG[:40],
    "GTGyCAGCmGCCGCGG": "GTGYCAGCMGCCGCGG",
    " ".join(PEPTIDE): PEPTIDE,
}
REFUSED = {
    "ctg7\t5120\t6\t70\t71\n": "FASTA index",
    "track name=x\nctg7\t10\t90\tpeak\t0\t+\n": "BED file",
    "ctg7\t10\t90\n": "BED file",
    "ctg7\tme\tgene\t10\t90\t.\t+\t.\tID=g\n": "GFF annotation",
    'ctg7\tme\texon\t10\t90\t.\t+\t.\tgene_id "g";\n': "GFF annotation",
    "# costs\n   A  C  G\nA  1 -1 -1\nC -1  1 -1\nG -1 -1  1\n": "scoring matrix",
    ",A,C\nA,1,0\nC,0,1\n": "scoring matrix",
    f"r\t0\tctg7\t1\t60\t17M\t*\t0\t0\t{F}\t*\n": "SAM file",
    "ctg7\t5\t.\tA\tG\t50\tPASS\t.\n": "VCF file",
    "r\t90\t0\t90\t+\tctg7\t500\t5\t95\t88\t90\t60\n": "PAF file",
    "r\tctg7\t97.8\t90\t2\t0\t1\t90\t6\t95\t1e-40\t160\n": "BLAST hits",
    f"Query  1   {F}  17\n           {'|' * 17}\nSbjct  40  {F}  56\n": "BLAST report",
    "((cat,rat),ant);": "Newick",
    "ctg7 5120\nctg8 77\n": "line 1",
    "gene\tcount\nactb\t12\ntubb\t7\n": "line 1",
    "id,status\ns1,NEGATIVE\ns2,NEGATIVE\n": "if this is a table",
    "A 3 0 1\nC 0 9 2\nG 1 0 0\nT 5 0 6\n": "as a name or as numbers",
    "A C G T\n9 0 0 1\n0 8 2 0\n": "as a name or as numbers",
    f">x\n{F}\nx2\n{R}\n": "line 3",
    f"{F}N{{8}}{R}": "line 1",
    f"Ac-{PEPTIDE}-Cys": "'Cys' among one-letter codes",
    f"x {LONG[:50]}\ny {LONG[:50]}\n\nx {F}\ny {F}\n": "blocks of an alignment",
    "id\tseq\tlength\n": "header row of a table",
    f"x\t{'未着' * 12}\ny\t{'未着' * 12}\n": "reads as words",
    "Q8N158\n": "line 1",
    "order these by friday\nand tell me when they come\n": "reads as words",
    f"{F} Tm 55": "reads as words",
    f"{F} nt": "reads as words",
    f"{F[:7]}|{F[7:]}": "not a sequence letter",
    f"MKW\n{PROTEIN}": "reads as words",
    f"{PEPTIDE}(Aib)K": "line 1",
    "#!/bin/sh\nmake all\n": "a script",
    f"!!NA_SEQUENCE 1.0\n\nx  Length: 17  ..\n\n 1 {F}\n": "GCG format",
    f"{F}\nT7\n{R}\nSP6\n{P}\nT3\n{F}\n{R}": "line",
    f"ubi {PROTEIN[:40]}\n    {PROTEIN[40:]}": "reads as words",
    f"x {LONG[:50]}\ny {LONG[:50]}\n\nx {LONG[50:100]}\ny {LONG[50:100]}\n": "blocks of an alignment",
    f"fw,{F}\nrv,pending\nprobe,{P}": "line 2: record rv has 'pending'",
    f"p1,{PROTEIN}\np2,{'まだとどいていません' * 3}": "line 2: record p2 has .* where its sequence should be",
    f"fw,{F}\nrv,{'未着' * 12}": "line 2: record rv has .* where its sequence should be",
    f"fw,{F[:8]}?{F[8:]}\nrv,{R}\nprobe,{P}": "line 1: record fw has",
    f"{F[:8]}/iAmMC6T/{F[8:]}": "may or may not stand for a base",
    f"3-{F}-5": "from 3' to 5'",
    f"5'-{F}-3'\n3'-{R}-5'": "from 3' to 5'",
    f">x\n5'-{F}-3'\n5'-{R}-3'": "line 3: record x has a second 5' end",
    f"{F}(T)18": "'\\('",
    f"{F}T18VN": "'1'",
    "Tyr-Aib-Gly-Phe-Leu": "'Aib' among three-letter codes",
    "Tyr-D-Ala-Gly-Phe-Leu": "'D' among three-letter codes",
    "ATG GCT GAT AAA\n M   A   D   K": "line",
    "ATG GCT GAT AAA\nMet Ala Asp Lys": "line|three-letter",
}


def every_way(saved, text):
    """The records and the notices: from a file, and pasted."""
    notices = []
    records = list(read_records(saved(text), notify=notices.append))
    for record in records:
        if isinstance(record, BadRecord):
            raise DataError(record.message)
    assert parse_text(text)[0] == records
    assert read_sequence(text)[0] == records[0]
    return [(record.id, record.letters) for record in records], notices


@pytest.mark.parametrize("text", NOTATIONS)
def test_notations(saved, text):
    records, notices = every_way(saved, text)
    assert records == [("A", NOTATIONS[text])]
    assert notices
    assert every_way(saved, f">x\n{text}\n")[0] == [("x", NOTATIONS[text])]


@pytest.mark.parametrize("text", TABLES)
def test_tables_and_lists(saved, text):
    assert every_way(saved, text)[0] == TABLES[text]


@pytest.mark.parametrize("text", MAY_BE_PLAIN)
def test_a_header_or_an_alphabet_keeps_what_can_be_letters(saved, text):
    assert every_way(saved, text)[0] == [("A", MAY_BE_PLAIN[text])]
    stated = make_options(alphabet="protein")[0].symbols
    for argument, symbols in ((f">x\n{text}", ""), (text, stated), (saved(text), stated)):
        sequence, notices = read_sequence(argument, symbols=symbols)
        assert sequence.letters == text.replace("-", "").upper()
        assert "kept every letter" in notices[0]


@pytest.mark.parametrize("text", LONG_LINES)
def test_long_lines_are_a_list_only_where_several_sequences_are_wanted(saved, text):
    path, listed = saved(text), LONG_LINES[text]
    assert [record.letters for record in read_records(path)] == listed
    assert read_sequence(path, pick=Pick("2"))[0].letters == read_pair(path, None).b.letters == listed[1]
    whole, (notice,) = read_sequence(path)
    assert whole.letters == parse_text(text)[0][0].letters == "".join(listed)
    assert "joined its lines" in notice


@pytest.mark.parametrize("text", ONE_SEQUENCE)
def test_one_sequence_stays_one(saved, text):
    records, notices = every_way(saved, text)
    assert ([letters for _, letters in records], notices) == ([ONE_SEQUENCE[text]], [])


@pytest.mark.parametrize("text", REFUSED)
def test_anything_else_is_refused(saved, text):
    with pytest.raises(DataError, match=REFUSED[text]):
        every_way(saved, text)


@pytest.mark.parametrize("text", [f"HEX{F}", f"{F} {R}", f"{F}rA", f"{LONG[:70]}\n{F}\n{LONG[:70]}\n{R}"])
def test_a_doubtful_sequence_gets_a_notice(saved, text):
    records, notices = every_way(saved, text)
    assert records == [("A", "".join(text.split()).upper())]
    assert len(notices) == len(read_sequence(text)[1]) == 1


@pytest.mark.parametrize("text", ["TRPLYSTYRMET", "trplystyrmet"])
def test_three_letter_codes_in_one_case_get_a_notice(saved, text):
    for argument in (text, saved(text)):
        sequence, (notice,) = read_sequence(argument)
        assert sequence.letters == text.upper()
        assert "three-letter codes" in notice


def test_a_wrapped_oligo_with_a_label_at_each_end(saved):
    assert every_way(saved, f"FAM-{LONG[:60]}\n{LONG[60:120]}\n{LONG[120:]}-BHQ1\n")[0] == [("A", LONG)]
    assert every_way(saved, f"HEX-{LONG[:66]}\n{LONG[66:90]}-TAMRA\n")[0] == [("A", LONG[:90])]


def test_a_label_far_from_the_start(saved):
    assert read_sequence(saved(f">x\n{LONG * 7}/3Phos/\n"))[0].letters == LONG * 7


def test_the_manual_lists_the_rules_in_their_order():
    listed = re.findall(
        r"(?m)^\| \d\. ([\w ]+) \|", (Path(__file__).parents[3] / "docs" / "input.md").read_text("utf-8")
    )
    assert [name.lower().replace(" ", "_") for name in listed] == [rule.__name__ for rule in (*RULES, one_sequence)]


def test_a_notice_names_the_labels(saved):
    assert read_sequence(f"HEX-{F}/3BHQ_1/")[1] == ["sequence A: dropped 'HEX', '/3BHQ_1/', as labels"]


@pytest.mark.parametrize(
    "words", ["kitten", "Kitten", "the cat sat", "a quick brown fox", "Hello World", "GAT TACA", "met his end"]
)
def test_typed_words_are_letters(words):
    assert read_sequence(words)[0].letters == parse_text(words)[0][0].letters == words.replace(" ", "").upper()


@pytest.mark.parametrize("name", ["my-seq", "HBA-1", "runs/GATTACAGATTACA", "fw,GATTACAGATTACA.csv", "/5/x"])
def test_a_missing_file_is_no_notation(saved, name):
    with pytest.raises(DataError, match="no such file"):
        read_sequence(name)


@pytest.mark.parametrize("name", ["vector.gbk", "vector.dna", "vector.fa.gz"])
def test_a_name_without_its_extension(saved, name):
    saved("", name)
    assert read_sequence("vector")[1] == [f"sequence A: taken as typed letters, not as the file {name}"]


@pytest.mark.parametrize(("a", "b"), [("INTENTION", "EXECUTE"), ("Kitten", "Sitting"), (F, F), (PROTEIN, PROTEIN[5:])])
def test_two_lines_alone_are_a_pair(saved, a, b):
    pair = read_pair(saved(f"{a}\n{b}\n"), None)
    assert (pair.a.letters, pair.b.letters, holds_pair("input")) == (a.upper(), b.upper(), True)
    assert parse_text(f"{a}\n{b}\n", may_be_pair=True)[0] == [pair.a, pair.b]


def test_a_wrapped_sequence_alone_is_no_pair(saved):
    assert not holds_pair(saved(f"{PROTEIN[:60]}\n{PROTEIN[60:]}\n"))
    with pytest.raises(DataError, match="only one sequence"):
        read_pair("input", None)


def test_a_name_with_spaces_can_be_picked(saved):
    assert read_sequence(saved(f"act F,{F}\nact R,{R}\n"), pick=Pick("act R"))[0].letters == R


def test_inosine_is_a_base_only_among_bases():
    assert detect_alphabet("GCITAYCCITAYGAYGTICC", F) == "dna"
    assert detect_alphabet("TITANIC", "GATTACA") == "protein"


def test_inosine_gets_a_notice_unless_the_alphabet_is_stated(saved):
    path = saved(">x\nGCITAYCCITAYGAYGTICC\n")
    assert "inosine" in read_sequence(path)[1][0]
    assert read_sequence(path, symbols=make_options(alphabet="dna")[0].symbols)[1] == read_sequence(PROTEIN)[1] == []


@pytest.mark.parametrize(
    "word", ["CelticGas", "TestCase", "AsUsed", "CatsAndGnats", "GreatAunt", "ACGTrACGTAC", "AC*GT", "AcGGTTCA"]
)
def test_words_are_no_notation(word):
    assert read_sequence(word)[0].letters == word.upper()
