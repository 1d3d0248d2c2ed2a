"""The paper's integer program. Numbers in brackets are those of its equations."""
