using System.Collections.Concurrent;

namespace SimOracle.Workers;

/// <summary>The Python or R process that started us, and whose own functions are candidates.</summary>
/// <remarks>Data goes to it in a file, since R cannot read bytes from a pipe on every system. We print
/// <c>@call NAME</c> when that holds a request, and <c>@data</c> when it holds drawn values. The host replies on our
/// standard input, as any driver does.</remarks>
internal sealed class Host : IDisposable
{
    private readonly BlockingCollection<string> lines = [];
    private readonly TextWriter output;
    private readonly string dataFile;
    private FileStream? data;

    /// <param name="dataFile">Where requests are written.</param>
    /// <param name="input">What the host says.</param>
    /// <param name="output">What it is told.</param>
    /// <param name="gone">Called when the host closes our input, which it also does by dying.</param>
    public Host(string dataFile, TextReader input, TextWriter output, Action gone)
    {
        (this.dataFile, this.output) = (dataFile, output);
        void Listen()
        {
            while (input.ReadLine() is { } line)
                lines.Add(line);
            gone();
        }

        new Thread(Listen) { IsBackground = true }.Start();
    }

    /// <summary>Held for the whole of a call, since the host makes one at a time.</summary>
    public Lock Turn { get; } = new();

    public void Send(string line, ReadOnlySpan<byte> bytes)
    {
        data ??= new(
            dataFile, FileMode.Create, FileAccess.Write, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
        data.Position = 0;
        data.Write(bytes);
        Say(line);
    }

    public void Say(string line) => output.Write($"{line}\n");

    public string ReadLine() => lines.Take();

    public void Dispose()
    {
        data?.Dispose();
        lines.Dispose();
    }
}
