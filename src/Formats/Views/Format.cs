namespace SimOracle.Formats.Views;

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
