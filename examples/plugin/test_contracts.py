from pathlib import Path

import fewslopes


def test_the_stage_keeps_its_contract() -> None:
    fewslopes.check_contracts(Path(__file__).with_name("barycentric.yaml"))
