namespace PortPlanner.Core;

internal static class ShellWord
{
    /// <summary>A word of a command that is meant to be copied, quoted if a shell would not take it as it is.</summary>
    public static string Quote(string word) =>
        word != "" && word.All(letter => char.IsAsciiLetterOrDigit(letter) || "+-./:_%=".Contains(letter))
            ? word
            : $"'{word.Replace("'", "'\\''", StringComparison.Ordinal)}'";
}
