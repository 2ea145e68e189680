using System.Runtime.CompilerServices;

namespace PortPlanner.Tests.Support;

internal static class Repository
{
    public static string PathOf(string name) => Path.GetFullPath(Path.Join(Path.GetDirectoryName(ThisFile()), "../..", name));

    private static string ThisFile([CallerFilePath] string path = "") => path;
}
