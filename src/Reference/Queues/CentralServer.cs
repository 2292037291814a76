namespace SimOracle.Reference.Queues;

/// <summary>The time between a job's arrivals at the processor in Buzen's central server, of which only the mean is
/// known. Every station is exponential, and first come, first served.</summary>
/// <param name="Rates">The processor's, then each device's.</param>
/// <param name="Routes">The probability of going to each device.</param>
/// <param name="Jobs">How many start at the processor, then at each device.</param>
internal sealed record CentralServer(double[] Rates, double[] Routes, int[] Jobs) : Truth
{
    public const int MostJobs = 256, MostStations = 16;

    public static CentralServer Checked(double[] rates, double[] routes, double[] jobs)
    {
        Valid.Between(rates.Length, 2, MostStations, "the number of rates");
        Valid.That(
            routes.Length == rates.Length - 1 && jobs.Length == rates.Length,
            $"{rates.Length} rates need as many numbers in jobs, and one fewer in routes.");
        Valid.That(
            routes.All(route => route >= 0) && Math.Abs(routes.Sum() - 1) < 1e-9,
            $"The routes must be probabilities that add up to 1.");
        Valid.That(
            jobs.All(count => count >= 0 && double.IsInteger(count)) && jobs.Sum() is >= 1 and <= MostJobs,
            $"The jobs must be whole numbers that add up to between 1 and {MostJobs}.");
        return new([.. rates.Select(rate => Valid.Positive(rate, "each rate"))], routes, [.. jobs.Select(n => (int)n)]);
    }

    /// <summary>By Reiser and Lavenberg's mean-value analysis.</summary>
    public override double? Mean
    {
        get
        {
            var demands = Routes.Prepend(1).Zip(Rates, (visits, rate) => visits / rate).ToArray();
            var (queues, cycle) = (new double[demands.Length], 0.0);
            foreach (var jobs in Enumerable.Range(1, Jobs.Sum()))
            {
                var stays = demands.Zip(queues, (demand, queue) => demand * (1 + queue)).ToArray();
                cycle = stays.Sum();
                queues = Array.ConvertAll(stays, stay => jobs * stay / cycle);
            }

            return cycle;
        }
    }
}
