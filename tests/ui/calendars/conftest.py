from tests.ui.sheets import tables_alone  # noqa: F401
