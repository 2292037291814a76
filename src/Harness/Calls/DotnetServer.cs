using System.Globalization;
using System.Runtime.InteropServices;

namespace SimOracle.Harness.Calls;

/// <summary>The driver for a .NET method: it runs in a process of its own, so that a hang or a stack overflow in
/// the method costs one trial and not the run.</summary>
internal static class DotnetServer
{
    public static void Serve(string target, Stream requests, TextWriter replies)
    {
        void Say(string keyword, string text = "") => replies.Write($"\n{keyword} {text}\n");

        InProcessFunction function;
        try
        {
            function = DotnetMethod.Load(target);
        }
        catch (InputException error)
        {
            Say(WireProtocol.Error, WireProtocol.Excerpt(error.Message));
            return;
        }
        Say(WireProtocol.Ready);
        for (var header = new double[3]; Fill(requests, header);)
        {
            var data = new double[(int)(header[1] * header[2])];
            if (!Fill(requests, data))
                return;
            try
            {
                var answer = function.Call(data, (int)header[2], header[0]);
                if (function.Habits.Any())
                    Say(WireProtocol.Changed);
                Say(WireProtocol.Ok,
                    string.Join(' ', answer.Select(number => number.ToString(CultureInfo.InvariantCulture))));
            }
            catch (CandidateException failure)
            {
                Say(failure.Fault == Fault.Refused ? WireProtocol.Error : WireProtocol.Wrong, failure.Message);
            }
        }
    }

    private static bool Fill(Stream stream, Span<double> values)
    {
        var bytes = MemoryMarshal.AsBytes(values);
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == bytes.Length;
    }
}
