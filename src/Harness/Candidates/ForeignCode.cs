using SimOracle.Workers;

namespace SimOracle.Harness.Candidates;

/// <summary>Makes the function behind a spec that starts with r:, python:, exec:, dotnet: or function:.</summary>
internal static class ForeignCode
{
    public static Function Load(string spec, string language, string code, DataForm form, CandidateOptions options)
    {
        if (string.IsNullOrWhiteSpace(code))
            throw new InputException($"nothing follows \"{language}:\".");
        Function Served(IReadOnlyList<Launch> launches, RequestEncoding encoding) =>
            new ServedFunction(spec, launches, encoding, options.Timeout)
            {
                TakesIntegers = language is "r" or "python",
            };
        return language switch
        {
            "r" => Served(Interpreters.R(code, options), RequestEncoding.Binary),
            "python" => Served(Interpreters.Python(code, options), RequestEncoding.Binary),
            "function" => options.Host is { } host
                ? new HostedFunction(host, code) { TakesIntegers = true }
                : throw new InputException($"{spec} is a function of a Python or R session, so pass it from there."),
            "exec" when options.Protocol == Protocol.Lines =>
                Served([new(Programs.InShell(code))], RequestEncoding.Lines),
            "exec" when form == DataForm.Source =>
                throw new InputException("a program can draw from a source only with --protocol lines."),
            "exec" => new PlainFunction(code, options.Timeout),
            _ when options.DotnetHost is { } host => Served([new([.. host, code, $"{form}"])], RequestEncoding.Binary),
            _ => DotnetMethod.Load(code, form),
        };
    }
}
