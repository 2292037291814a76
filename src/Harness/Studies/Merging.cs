namespace SimOracle.Harness.Studies;

/// <summary>Adds the shards of one study together.</summary>
internal static class Merging
{
    private const int MostNamed = 20;

    /// <summary>The result that one machine would have given. The shards are read one at a time.</summary>
    /// <exception cref="InputException">A shard is missing, repeated, unfinished, of another study or of other code.
    /// </exception>
    public static StudyResult Merge(IEnumerable<(string Name, StudyState State)> shards)
    {
        (string Name, StudyState State)? total = null;
        (string Name, StudyState State)? firstWithAnswers = null;
        var seen = new Dictionary<int, string>();
        foreach (var (name, state) in shards)
        {
            if (total is var (firstName, first))
            {
                if (state.Fingerprint != first.Fingerprint || state.Rows.Count != first.Rows.Count)
                    throw new InputException($"{name} is a shard of a different study or release from {firstName}.");
                if (state.Shard.Count != first.Shard.Count)
                {
                    throw new InputException(
                        $"{name} is shard {state.Shard}, but {firstName} is one of {first.Shard.Count}.");
                }
            }
            if (state.Answers.Count > 0)
                FixedAnswers.RefuseChange(firstWithAnswers ??= (name, state), (name, state), "redo the older shards");
            if (!seen.TryAdd(state.Shard.Index, name))
                throw new InputException($"shard {state.Shard} is repeated: {seen[state.Shard.Index]} and {name}.");
            if (!state.IsComplete)
            {
                throw new InputException(
                    $"{name} is an unfinished checkpoint of shard {state.Shard}. Run that shard again.");
            }
            total = total is var (label, sum)
                ? (label, sum with { Tallies = [.. sum.Tallies.Zip(state.Tallies, (a, b) => a + b)] })
                : (name, state);
        }

        var all = total?.State ?? throw new InputException("there are no shards to merge.");
        var missing = Enumerable.Range(1, all.Shard.Count).Except(seen.Keys)
            .Select(i => all.Shard with { Index = i }).ToList();
        return missing.Count == 0
            ? all.Finish()
            : throw new InputException(
                $"missing shard{(missing.Count > 1 ? "s" : "")} "
                + $"{Spelling.FirstFew(missing, MostNamed, shard => shard.ToString())}.");
    }
}
