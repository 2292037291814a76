using System.Text.Json;

namespace SimOracle.Workers.Languages;

/// <summary><c>dotnet:FILE.dll:Type.Method</c>, in a process of its own if there is a command to serve it.</summary>
internal sealed record DotnetLanguage() : Language("dotnet", "--timeout")
{
    public override Function Load(ForeignCode code)
    {
        if (code.DotnetHost is not { } host)
            return DotnetMethod.Load(code.Text, code.Signature);
        var launch = new Launch([.. host, code.Text, JsonSerializer.Serialize(code.Signature)]);
        return new ServedFunction(code.Name, [launch.WithRequestsApart()], RequestEncoding.Binary, code.Timeout);
    }
}
