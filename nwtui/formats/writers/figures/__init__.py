"""Writers of tables and pictures: the score table, dot plots, charts and Graphviz figures."""
