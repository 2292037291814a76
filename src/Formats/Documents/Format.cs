namespace SimOracle.Formats.Documents;

internal enum Format
{
    Text,
    Json,
    Csv,
    Markdown,
    Latex,
    Html,
    Junit,
    Svg,
}
