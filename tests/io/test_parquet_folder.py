def test_no_result_is_written_among_the_parts(folder, run):
    outcome = run("color", folder, "--edges", "-o", folder / "colors.parquet")
    assert (outcome.status, "among the parts" in outcome.err) == (2, True)
    assert not (folder / "colors.parquet").exists()
