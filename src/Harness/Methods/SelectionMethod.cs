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
