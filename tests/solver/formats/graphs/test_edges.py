from tests.solver.formats.reading import assert_refused, edges, read, read_warned, table

PATH = [(1, 2), (2, 30)]


@table(
    "content, format, pairs",
    {
        "no phantom vertex 0": ("# note\n1\t2\n% note\n2 30 # note\n", "edges", PATH),
        "a real vertex 0": ("0 1\n", "edges", [(0, 1)]),
        "sparse ids": (f"-1 {10**17}\n", "edges", [(-1, 10**17)]),
        "ids past 64 bits": (f"{2**64} {2**64 + 1}\n", "edges", [(2**64, 2**64 + 1)]),
        "ids printed as floats": ("1.0 2\n2.000000e+00 3e+01\n", "edges", PATH),
        "names": ("a b\nb c\n", "edges", [("a", "b"), ("b", "c")]),
        "one name in two spellings": ("\xe9 e\u0301\n", "edges", [("\xe9", "\xe9")]),
        "networkx": ("1 2 {}\n2 30 {'weight': 3, 'a': {}}\n", "edges", PATH),
        "header": ("FromNodeId ToNodeId\n1 2\n2 30\n", "edges", PATH),
        "no header": ("1,2\n2,30", "csv", PATH),
        "short titles": ("u,v\n1, 2\n2 ,30\n", "csv", PATH),
        "columns by title": ("Target;Source\n2;1\n30;2\n;\n", "csv", PATH),
        "excel's hint": ("sep=;\n1;2\n2;30\n", "csv", PATH),
        "quotes": ('"source","target"\n"1","2"\n"2","30"\n', "csv", PATH),
        "tabs": ("from\tto\nNew York\tSan\xa0José\n", "csv", [("New York", "San José")]),
        "delimiter in a name": (
            'source,target\n"Lee, A",#b\n#b,c\n',
            "csv",
            [("Lee, A", "#b"), ("#b", "c")],
        ),
    },
)
def test_read(content, format, pairs):
    graph = read(content, format)
    assert edges(graph) == pairs
    assert graph.weights == [1] * len({end for pair in pairs for end in pair})


@table(
    "content, format, line, cause, pairs",
    {
        "third column": ("1 2 0.5\n2 30 7\n", "edges", 1, "the rest is ignored", PATH),
        "index column": (",source,target\n0,1,2\n1,2,30\n", "csv", 1, "columns 2 and 3", PATH),
        "unusual titles": ("a,b\n1,2\n2,30\n", "csv", 1, "read as titles", PATH),
        "perhaps titles": ("a,b\nc,d\n", "csv", 1, "read as an edge", [("a", "b"), ("c", "d")]),
        "perhaps an edge": ("start end\nstart b\n", "edges", 2, "both a title", [("start", "b")]),
        "legacy names stay apart": (b"\xe9 \xe8\n", "edges", 1, "UTF-8", [("\\xe9", "\\xe8")]),
        "snap count": ("# Nodes: 3 Edges: 9\n1 2\n2 30\n", "edges", 1, "declares 9", PATH),
    },
)
def test_warned(content, format, line, cause, pairs):
    assert edges(read_warned(content, format, line, cause)) == pairs


@table(
    "content, format, line, cause",
    {
        "half a line": ("1 2\n3", "edges", 2, "1 field, but the first row has 2"),
        "adjacency list": ("1 2\n2 3 4\n", "edges", 2, "3 fields"),
        "arrows": ("1 -> 2\n3 -> 4\n", "edges", 1, "found '1 -> 2'"),
        "tuples": ("(0, 0) (0, 1) {}\n", "edges", 1, "one word each"),
        "two sides that share ids": ("% bip unweighted\n1 1\n", "edges", 1, "bipartite"),
        "no edges": ("# note\n", "edges", 1, "no edges"),
        "stray word": ("1 2\n3 x\n", "edges", 2, "'x' is no plain integer"),
        "decimals": ("0.5 1.5\n", "edges", 1, "'0.5' is no plain integer"),
        "thousands": ("1;2\n2;1.000\n", "csv", 2, "'1.000' is no plain integer"),
        "blank in a number": ("1,2\n,1 000\n", "csv", 2, "a field is empty"),
        "lost digits": ("1,2\n2,1.23457E+11\n", "csv", 2, "no plain integer"),
        "spreadsheet error": ("1,2\n#N/A,3\n", "csv", 2, "'#N/A'"),
        "empty cell": ("1,2\n3,,4\n", "csv", 2, "3 fields"),
        "open quote": ('a,b\nb,"c', "csv", 2, "not valid CSV"),
        "caption": ("My graph,\n1,2\n", "csv", 1, "found only 'My graph'"),
        "header alone": ("source,target\n", "csv", 1, "no edges"),
        "untitled index": (",a,b\n0,1,2\n", "csv", 1, "first column has no title"),
    },
)
def test_refused(content, format, line, cause):
    assert_refused(content, format, line, cause)
