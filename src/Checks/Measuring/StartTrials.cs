namespace SimOracle.Harness.Checks.Measuring;

/// <summary>Studies of a warm-up rule or a test for initial bias, with and without a transient.</summary>
internal sealed class StartTrials(Examination exam)
{
    private static readonly double[] Heights = [1, 2, 5, 20, 100];

    private readonly Dictionary<int, ExperimentResult> fading = [];

    private List<ExperimentResult>? stationary;

    private Dictionary<double, ExperimentResult>? steps;

    public int Length => Math.Max(1000, exam.Method.LeastLength);

    public int Transient => Length / 5;

    /// <summary>The signs of the transients that it is meant to find.</summary>
    public int[] Directions =>
        exam.Method.Detects switch { Detects.Low => [-1], Detects.High => [1], _ => [1, -1] };

    public List<ExperimentResult> Stationary => stationary ??=
    [
        exam.Experiments.Run(new("independent", "normal", Demand.Ordinary, 600), Alarm(2 * Length / 3), 2 * Length),
        exam.Experiments.Run(new("correlated", "ar1:phi=0.5", Trials: 600), Alarm(2 * Length / 3), 2 * Length),
    ];

    public Dictionary<double, ExperimentResult> Steps =>
        steps ??= Directions.SelectMany(sign => Heights.Select(height => sign * height))
        .ToDictionary(height => height, RunStep);

    public StartKind Kind => (StartKind)exam.Kind;

    public string Alarms => Kind.AlarmWords.True;

    public static StartTrials Of(Examination exam) => exam.Once(() => new StartTrials(exam));

    public static double Rate(ExperimentResult outcome) => outcome[MeasureKind.Rejection].Value!.Value;

    public NamedScenario Step(double height) =>
        NamedScenario.Parse(Invariant($"normal:offset={height},until={Transient}"));

    /// <summary>The transient 10·exp(−t/80), which is still 3 sd where half of a step would have passed.</summary>
    public NamedScenario FadingScenario(int sign) =>
        NamedScenario.Parse(Invariant($"normal:offset={10 * sign},decay={Math.Exp(-12.5 / Length):G6}"));

    public ExperimentResult Fading(int sign)
    {
        if (!fading.TryGetValue(sign, out var result))
            fading[sign] = result = WithTransient("fading", FadingScenario(sign));
        return result;
    }

    public ExperimentResult WithTransient(string meaning, NamedScenario scenario) =>
        exam.Experiments.Run(meaning, scenario, Alarm(Transient / 2), Length, 150);

    private ExperimentResult RunStep(double height) =>
        WithTransient(Invariant($"first fifth shifted by {height} sd"), Step(height));

    private Method Alarm(int deleted) => Kind.AsTest(exam.Method, deleted);
}
