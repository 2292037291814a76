using SimOracle.Harness.Methods;
using SimOracle.Harness.Shapes;
using SimOracle.Workers;

namespace SimOracle.Harness.Answers;

/// <summary>The long-run covariance matrix of several outputs.</summary>
internal sealed record CovarianceKind : AnswerKind
{
    public override int UnitPower => 2;

    public override DataForm FormOf(Shape given) => DataForm.Matrix;

    public override Method MethodFor(Function function, Question question) => new CovarianceMethod((sample, level) =>
    {
        var response = new JointOutputs().Send(function, sample, level);
        return Read(response.Numbers, response.Seen.Columns);
    });

    /// <summary>The numbers, if they could be a p×p covariance matrix.</summary>
    private static double[] Read(double[] numbers, int p)
    {
        ReturnedNumbers.Expect(p * p, numbers);
        for (var i = 0; i < p; i++)
        {
            for (var j = 0; j <= i; j++)
            {
                var (entry, mirror) = (numbers[i * p + j], numbers[j * p + i]);
                var most = Math.Sqrt(numbers[i * p + i]) * Math.Sqrt(numbers[j * p + j]);
                if (!(Math.Abs(entry) <= most * (1 + 1e-6) && Math.Abs(entry - mirror) <= most * 1e-6))
                {
                    throw ReturnedNumbers.Impossible(
                        $"it returned a matrix that is not symmetric and positive, at row {i + 1}, column {j + 1}");
                }
            }
        }
        return numbers;
    }
}
