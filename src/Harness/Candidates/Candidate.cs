using SimOracle.Harness.Answers;
using SimOracle.Harness.Calls;
using SimOracle.Harness.Catalogs;
using SimOracle.Harness.Methods;
using static System.FormattableString;

namespace SimOracle.Harness.Candidates;

/// <summary>An estimator under test: ours, a delegate, or one in R, Python, a .NET assembly or another program.
/// Disposing it ends its processes.</summary>
public sealed class Candidate : IDisposable
{
    internal Candidate(string name, Method method) => (Name, Method, Kind) = (name, method, AnswerKind.Of(method));

    private Candidate(string name, Function function, CandidateOptions options)
    {
        (Name, Function, Options, Kind) = (name, function, options, DeclaredKind(name, options));
        Method = Kind.MethodFor(function, options.Quantile);
        if (options.Timeout <= TimeSpan.Zero || options.Timeout > TimeSpan.FromDays(30))
            throw new InputException("the timeout must be more than zero and at most 30 days.");
    }

    /// <summary>Its spec, expression or name.</summary>
    public string Name { get; }

    internal string? Label { get; set; }

    internal Method Method { get; }

    /// <summary>What it returns; null for a built-in whose answer no check can judge.</summary>
    internal AnswerKind? Kind { get; }

    /// <summary>The code behind a candidate that is not built in.</summary>
    internal Function? Function { get; }

    internal CandidateOptions Options { get; } = new();

    /// <summary>All that we were told about what it computes.</summary>
    internal string Definition => Invariant($"{Name}\0{Label}\0{Options.Returns}\0{Options.Quantile}\0{Options.Setup}");

    /// <summary>A built-in estimator, from a spec such as <c>batch-means:batches=20</c>.</summary>
    /// <exception cref="InputException">The spec is not valid.</exception>
    public static Candidate Parse(string spec) => Parse(spec, new CandidateOptions());

    /// <summary>A built-in spec, or <c>r:EXPRESSION</c>, <c>python:EXPRESSION</c>, <c>exec:COMMAND</c> or
    /// <c>dotnet:FILE.dll:Type.Method</c>. No process starts until it is needed.</summary>
    /// <exception cref="InputException">The spec or the options are not valid.</exception>
    public static Candidate Parse(string spec, CandidateOptions options)
    {
        if (Foreign(spec) is not var (kind, code))
            return new(spec, EstimatorCatalog.All.Create(spec));
        if (string.IsNullOrWhiteSpace(code))
            throw new InputException($"nothing follows \"{kind}:\".");
        Function Served(IReadOnlyList<Launch> launches, WireProtocol.Encoder encode) =>
            new ServedFunction(spec, launches, encode, options.Timeout);
        return new(spec, kind switch
        {
            "r" => Served(Interpreters.R(code, options), WireProtocol.Binary),
            "python" => Served(Interpreters.Python(code, options), WireProtocol.Binary),
            "exec" when options.Protocol == Protocol.Lines => Served([new(Programs.InShell(code))], WireProtocol.Lines),
            "exec" => new PlainFunction(code, options.Timeout),
            _ when options.DotnetHost is { } host => Served([new([.. host, code])], WireProtocol.Binary),
            _ => DotnetMethod.Load(code),
        }, options);
    }

    /// <summary>A function from a series to one number, whose meaning is <paramref name="returns"/>.</summary>
    public static Candidate From(string name, Func<double[], double> function, Returns returns) =>
        From(name, (x, _) => [function(x)], new CandidateOptions { Returns = returns });

    /// <summary>A function from a series and a level to the numbers that the options describe. For
    /// <see cref="Returns.Covariance"/> the outputs come one after another in the array.</summary>
    public static Candidate From(string name, Func<double[], double, double[]> function, CandidateOptions options) =>
        new(name, new InProcessFunction((x, _, level) => function(x, level)), options);

    /// <summary>A function from a series and a level to an interval for the mean.</summary>
    public static Candidate From(string name, Func<double[], double, (double Lower, double Upper)> interval)
    {
        double[] Ends(double[] x, double level)
        {
            var (lower, upper) = interval(x, level);
            return [lower, upper];
        }

        return From(name, Ends, new CandidateOptions { Returns = Returns.Interval });
    }

    /// <summary>Ends its processes.</summary>
    public void Dispose() => Function?.Dispose();

    /// <summary>The kind and the code of a spec that is not built in.</summary>
    internal static (string Kind, string Code)? Foreign(string spec)
    {
        if (spec.Split(':', 2) is not [var prefix, var code])
            return null;
        var kind = prefix.ToLowerInvariant();
        return kind is "r" or "python" or "exec" or "dotnet" ? (kind, code) : null;
    }

    internal void Start() => Function?.Start();

    private static AnswerKind DeclaredKind(string name, CandidateOptions options) => options.Returns is { } returns
        ? AnswerKind.Of(returns)
        : throw new InputException($"say what {name} gives with --returns: {string.Join(", ", Names.All<Returns>())}.");
}
