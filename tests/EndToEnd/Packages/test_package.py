"""The installed wheel, as a user meets it."""
import os
import signal
import subprocess
import sys
import time
import warnings
from pathlib import Path

import numpy as np
import pytest
import simoracle

SMALL = {"scenario": "normal", "length": 50, "trials": 200}


def test_a_finding_has_its_shrunk_input_as_an_array():
    def padded(x):
        return x.var() + 1e-9
    result = simoracle.check(padded, returns="tavc", only=["scale", "sign"])
    finding = result.checks[0]
    assert (result.verdict, finding.name, finding.input.ndim) == ("fail", "scale", 1)
    assert len(finding.input) < 20 and padded(finding.input * 1e-6) > 2 * 1e-12 * padded(finding.input)
    with pytest.raises(simoracle.Failed, match=r"x = array\("):
        result.raise_if_failed()
    assert "FAIL" in repr(result) and result._repr_html_().startswith("<iframe")
    assert not Path("simoracle-cases").exists()


def test_chains_are_columns():
    result = simoracle.check(lambda x: 1 + abs(x[:, 0].mean()), returns="rhat", chains=3, only="shift")
    assert result.checks[0].input.shape[1] == 3


def test_a_function_is_given_the_level_and_several_can_be_compared():
    frame = simoracle.study(
        estimator={"level": lambda x, level=0.95: level, "two": lambda x: 2, "built in": "iid"},
        returns="half-width", level=[0.5, 0.9], **SMALL).to_dataframe()
    widths = frame[frame.measure == "half_width"].set_index(["estimator_label", "level"]).value
    assert [widths["level", 0.5], widths["level", 0.9], widths["two", 0.5]] == pytest.approx([0.5, 0.9, 2])


def test_a_procedure_draws_from_a_source():
    def two_draws(draw, precision):
        return abs(np.concatenate([draw(30), draw(12)]).mean()) * precision
    result = simoracle.study(estimator=two_draws, returns="half-width", given="source", **SMALL)
    assert result.rows[0]["measures"]["length_used"]["value"] == 42


def test_a_function_sees_the_data_that_generate_gives():
    seen = []
    simoracle.study(estimator=lambda x: seen.append(x) or 1, returns="tavc", scenario="mm1", length=9, trials=1, seed=4)
    assert np.array_equal(seen[0], simoracle.generate("mm1", 9, seed=4))
    assert simoracle.generate("var1", length=5).shape == (5, 2)


def test_truth_and_the_gate(tmp_path):
    assert simoracle.truth("ar1:phi=0.5").tavc == pytest.approx(4)
    assert simoracle.truth("pareto:shape=1.5")["variance"] is None

    def run(factor):
        return simoracle.study(estimator={"ours": lambda x: factor * x.var()}, returns="tavc", **SMALL)
    run(1).save(tmp_path / "baseline.json")
    assert simoracle.gate(tmp_path / "baseline.json", run(1)).verdict == "unchanged"
    with pytest.raises(AssertionError, match="narrower"):
        simoracle.gate(run(1), run(0.8)).raise_if_failed()


def test_errors_and_warnings_of_the_function_are_reported():
    def shaky(x):
        warnings.warn("no convergence")
        raise ArithmeticError("too few")
    result = simoracle.check(shaky, returns="tavc")
    assert "ArithmeticError: too few" in result.checks[0].detail and "no convergence" in result.notes[0]


def test_bad_input_is_an_error_that_names_the_cause():
    with pytest.raises(simoracle.SimOracleError, match="--returns"):
        simoracle.check(np.var)
    with pytest.raises(simoracle.SimOracleError, match="--dept"):
        simoracle.check("iid", dept="quick")
    with pytest.raises(simoracle.SimOracleError, match="function or a spec"):
        simoracle.check(3)


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGKILL])
def test_an_interrupted_session_leaves_no_process(how, tmp_path):
    ids = tmp_path / "ids"
    candidate = f"exec:echo $$ $PPID > {ids}.part; mv {ids}.part {ids}; exec sleep 1000"
    script = ("import signal, simoracle; signal.signal(signal.SIGINT, signal.default_int_handler); "
              f"simoracle.check({candidate!r}, 'tavc')")
    session = subprocess.Popen([sys.executable, "-c", script], env={**os.environ, "TMPDIR": str(tmp_path)})
    wait_until(ids.exists)
    session.send_signal(how)
    session.wait()
    wait_until(lambda: not any(map(is_running, ids.read_text().split())))


def is_running(process_id):
    try:
        return ") Z " not in Path(f"/proc/{process_id}/stat").read_text()
    except OSError:
        return False


def wait_until(condition):
    end = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < end
        time.sleep(0.05)
