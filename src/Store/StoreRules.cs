using System.Security.Cryptography;
using System.Text;
using Dapper;
using Microsoft.Data.Sqlite;

namespace PortPlanner.Store;

/// <summary>What holds for every file that is read into one store.</summary>
/// <param name="KeptFromUs">Retention has removed what is older, and it must not come back.</param>
/// <param name="Disguise">Makes the keyed hash that stands for a terminal's name; null to store names.</param>
internal sealed record StoreRules(long KeptFromUs, Func<string, string>? Disguise)
{
    /// <exception cref="StoreException">The store's terminals are under another key, or none, so each would count twice.</exception>
    public static StoreRules For(SqliteConnection connection, byte[]? terminalKey)
    {
        // 96 bits leave no real chance that two names collide.
        Func<string, string>? disguise = terminalKey is null
            ? null
            : name => Convert.ToHexStringLower(HMACSHA256.HashData(terminalKey, Encoding.UTF8.GetBytes(name)), 0, 12);
        string check = disguise?.Invoke("") ?? "", stored = Setting(connection, "terminal_key") ?? "";
        if (check != stored
            && connection.ExecuteScalar<bool>("SELECT EXISTS (SELECT 1 FROM terminals) OR EXISTS (SELECT 1 FROM rejected_lines)"))
        {
            throw new StoreException(connection.DataSource, stored == ""
                ? "holds terminal names in plain text; to keep only hashes, start a new database and read the logs again"
                : "holds terminal names as hashes under another key; set terminalKeyFile to the key that it was started with");
        }

        if (check != stored)
        {
            connection.Execute("INSERT OR REPLACE INTO settings VALUES ('terminal_key', @check)", new { check });
        }

        return new(KeptFrom(connection), disguise);
    }

    public static long KeptFrom(SqliteConnection connection) => long.Parse(Setting(connection, "kept_from_us") ?? "0", null);

    private static string? Setting(SqliteConnection connection, string name) =>
        Statement.Query(connection, $"SELECT value FROM settings WHERE name = '{name}'", row => row.Text(0)).FirstOrDefault();
}
