namespace SimOracle.Workers.Languages;

/// <summary><c>exec:COMMAND</c>: any program, run by the system's shell.</summary>
internal sealed record ExecLanguage() : Language("exec", "--timeout", "--protocol")
{
    public override Function Load(ForeignCode code)
    {
        var launch = new Launch(Programs.InShell(code.Text));
        if (code.SpeaksLines)
            return new ServedFunction(code.Name, [launch], RequestEncoding.Lines, code.Timeout);
        return code.Signature.Form == DataForm.Source
            ? throw new InputException("a program can draw from a source only with --protocol lines.")
            : new PlainFunction(code.Text, code.Signature.Names, code.Timeout);
    }
}
