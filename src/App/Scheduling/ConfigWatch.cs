using PortPlanner.App.Configuration;

namespace PortPlanner.App.Scheduling;

/// <summary>The last good configuration of a worker.</summary>
internal sealed class ConfigWatch
{
    private readonly Shell _shell;
    private CommandSettings _good;
    private byte[]? _seen;

    /// <exception cref="UsageException">It is broken from the start, so there is no good one to keep.</exception>
    public ConfigWatch(CommandSettings command, Shell shell)
    {
        _shell = shell;
        _good = Pinned(command);
        (_seen, Settings) = (_good.ConfigBytes, SettingsReader.Read(_good, shell));
    }

    public Settings Settings { get; private set; }

    /// <summary>Takes up an edit. False if there is none since the last look.</summary>
    /// <exception cref="UsageException">The edit is broken, and the last good settings stay. It is thrown once for each edit.</exception>
    public bool Refresh()
    {
        var next = Pinned(_good);
        if (next.ConfigBytes.AsSpan().SequenceEqual(_seen))
        {
            return false;
        }

        _seen = next.ConfigBytes;
        var settings = SettingsReader.Read(next, _shell);
        (_good, Settings) = settings.Database == Settings.Database
            ? (next, settings)
            : throw new UsageException("db: another store needs a restart of the worker");
        return true;
    }

    /// <summary>The good settings under the options of one request.</summary>
    public Settings With(IReadOnlyDictionary<string, string?> flags) =>
        SettingsReader.Read(_good with { Flags = flags.UnionBy(_good.Flags, flag => flag.Key).ToDictionary() }, _shell);

    private CommandSettings Pinned(CommandSettings command)
    {
        string? path = SettingLayers.Find(command, _shell);
        try
        {
            return command with { ConfigFile = path, ConfigBytes = path is null ? null : File.ReadAllBytes(path) };
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // The settings reader meets the same fault, and has the words for it.
            return command with { ConfigFile = path, ConfigBytes = null };
        }
    }
}
