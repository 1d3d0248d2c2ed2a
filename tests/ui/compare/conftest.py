from tests.ui.gestures import charts_alone  # noqa: F401
