namespace SimOracle.Workers.Languages;

/// <summary><c>python:EXPRESSION</c>.</summary>
internal sealed record PythonLanguage() : InterpretedLanguage("python", "Python", "--python", "driver.py")
{
    protected override string[] UsualInterpreters => ["python3", "python"];

    /// <summary>Each Python on the path if it has NumPy, then each without. One may be only a stub, as on Windows.
    /// </summary>
    protected override IEnumerable<Launch> Launches(List<string> interpreters, (string, string)[] environment) =>
        from modules in (string[])(interpreters.Count > 1 ? ["numpy, os", "os"] : ["os"])
        from python in interpreters
        select new Launch([python, "-c", $"import {modules}; exec(os.environ['SIMORACLE_DRIVER'])"], environment);
}
