using System.Buffers;
using System.Globalization;

namespace SimOracle.Workers;

/// <summary>
/// A program that is started for each call, reads numbers until its input ends, and prints its answer.
/// </summary>
internal sealed class PlainFunction(string command, string[] names, TimeSpan timeout) : ProcessFunction
{
    private const int MostLines = 4096;

    protected override double[] Exchange(Request request)
    {
        var input = new ArrayBufferWriter<byte>();
        RequestEncoding.WriteRows(input, request.X);
        var variables = names.Zip(request.Numbers, (name, number) =>
            ($"SIMORACLE_{name.ToUpperInvariant()}", number.ToString(CultureInfo.InvariantCulture)));
        using var child = new CandidateProcess(new(Programs.InShell(command), [.. variables]));
        child.Allow(timeout);
        // On a thread of its own, since a program may print while it reads.
        new Thread(() => child.Send(input.WrittenSpan, close: true)) { IsBackground = true }.Start();

        var answer = new List<double>();
        string? chatter = null;
        while (child.ReadLine() is { } line)
        {
            if (WireProtocol.Numbers(line) is not { } numbers)
                chatter ??= line;
            else if (answer.Count < MostLines)
                answer.AddRange(numbers);
        }
        var status = child.Finish();
        if (status != 0 && Programs.IsNotFound(status, command, child.Epitaph()))
            throw new InputException($"exec:{command} would not start: {child.Epitaph()}");
        if (status != 0)
        {
            // Shells report death by a signal as 128 and its number; Windows reports a crash as a negative status.
            throw status < 0 || (status is > 128 and <= 192 && !OperatingSystem.IsWindows())
                ? new CandidateException(Fault.Died, $"it died with {child.Epitaph()}")
                : new CandidateException(Fault.Refused, Printable.Excerpt($"{child.Epitaph()} {chatter}"));
        }
        if (chatter is not null && answer.Count == 0)
            throw NotNumbers(chatter);
        if (chatter is not null)
            Printed(chatter);
        return [.. answer];
    }
}
