using SimOracle.Harness.Samples;

namespace SimOracle.Data.Files;

/// <summary>A kind of file. To add one, write it in a file of its own and list it in <see cref="DataFile"/>.</summary>
internal interface IDataFormat
{
    /// <summary>Whether a file's start is that of this kind.</summary>
    bool Recognises(DataSource source, DataOptions options);

    /// <exception cref="InputException">The file is damaged, or lacks what the options ask for.</exception>
    DataSet Read(DataSource source, DataOptions options);
}
