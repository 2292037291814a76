using SimOracle.Estimators.Numerics;
using SimOracle.Estimators.Selection;
using SimOracle.Harness.Measures;
using SimOracle.Harness.Samples;
using SimOracle.Harness.Shapes;
using SimOracle.Harness.Targets;

namespace SimOracle.Harness.Methods;

/// <summary>A method that keeps one system or a subset, at the level as its P*. It is correct if it keeps one whose
/// true mean is the best.</summary>
internal sealed record SelectionMethod(Func<Sample, double, Choice> Choose, bool SmallestIsBest)
    : Method(new CompetingSystems())
{
    /// <summary>The lead at which it promises to find the best. It is 0 for a subset, which must hold the best at any
    /// lead, and null if it promises only to do as well as the largest mean of all its data.</summary>
    public double? Delta { get; init; }

    /// <summary>The standard deviation of one observation, if it takes that as known; otherwise any.</summary>
    public double Sd { get; init; } = 1;

    /// <summary>The observations of each system that it takes, if that is fixed.</summary>
    public int Count { get; init; }

    /// <summary>Over three times what Rinott's procedure takes on average, for ten systems at a P* of 0.95.</summary>
    public override int LeastLength =>
        200 + (Delta > 0 ? (int)Math.Min(50 * Math.Pow(Sd / Delta.Value, 2), 1e6) : Count);

    public override Scorer Bind(Goal goal)
    {
        var merits = Array.ConvertAll(goal.KnownMeans(), mean => SmallestIsBest ? -mean : mean);
        double[] leads = [.. merits.Select((merit, i) => merit - merits.Where((_, j) => j != i).Max())];
        return (sample, level, scores) =>
        {
            var choice = Choose(sample, level);
            scores.Flag(Score.Correct, choice.Kept.Any(system => leads[system] >= 0));
            scores[Score.SubsetSize] = choice.Kept.Count;
            scores[Score.Used] = choice.Used;
            if (choice.Leads.Count > 0)
                scores.Flag(Score.Covered, choice.Leads.Zip(leads).All(pair => pair.First.Covers(pair.Second)));
        };
    }

    /// <summary>The numbers of the systems kept, from 1.</summary>
    public override Reply Ask(Sample sample, double level) =>
        new() { Sizes = [.. Choose(sample, level).Kept.Select(system => system + 1.0)] };

    public override IReadOnlyList<EstimateRow> Estimate(Sample sample, double level, EstimateRow blank)
    {
        var choice = Choose(sample, level);
        return [.. ((RecordedGroup)sample).RowForEach(blank with { Used = choice.Used }).Select((member, i) =>
        {
            var row = member with { Selected = choice.Kept.Contains(i) };
            return choice.Leads.Count > 0
                ? row.With(choice.Leads[i]) with { Target = "lead over the rest" }
                : row with { Estimate = Moments.Mean(sample.Outputs[i].Span) };
        })];
    }
}
