using System.Globalization;
using Microsoft.Win32.SafeHandles;

namespace Bodkin.Indexing.Storage;

/// <summary>The names of an index's files, and how to read them while a writer may be replacing them.</summary>
internal static class IndexFolder
{
    public const string ManifestName = "bodkin.index";
    public const string NextManifestName = "bodkin.index.next";
    public const string LockName = "bodkin.lock";

    private const string ShardExtension = ".shard";
    private const int ShardDigits = 10;

    public static string ManifestPath(string folder) => Path.Join(folder, ManifestName);

    public static string ShardPath(string folder, int number) =>
        Path.Join(folder, number.ToString($"D{ShardDigits}", CultureInfo.InvariantCulture) + ShardExtension);

    /// <summary>The number in a shard's file name, or null for any other name.</summary>
    public static int? ShardNumber(ReadOnlySpan<char> name) =>
        name.Length > ShardDigits && name[ShardDigits..] is ShardExtension
        && int.TryParse(name[..ShardDigits], NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null;

    public static bool IsOwnName(ReadOnlySpan<char> name) =>
        name is ManifestName or NextManifestName or LockName || ShardNumber(name) >= 0;

    /// <summary>Null if there is no such file.</summary>
    public static SafeFileHandle? OpenToRead(string path)
    {
        try
        {
            return File.OpenHandle(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        }
        catch (IOException failure) when (failure is FileNotFoundException or DirectoryNotFoundException)
        {
            return null;
        }
    }

    /// <summary>The manifest's bytes, or just the first if its header does not fit it. Null if there is no such file.</summary>
    public static byte[]? ReadManifest(string folder)
    {
        using var file = OpenToRead(ManifestPath(folder));
        if (file is null)
        {
            return null;
        }

        using var stream = new FileStream(file, FileAccess.Read, bufferSize: 0);
        byte[] bytes = new byte[Math.Min(stream.Length, Manifest.LeastLength)];
        stream.ReadExactly(bytes);
        if (bytes.AsSpan().StartsWith(Manifest.Magic) && Manifest.LengthOf(bytes) is { } length && length <= stream.Length)
        {
            // One byte more shows a file that is too long.
            Array.Resize(ref bytes, (int)Math.Min(stream.Length, length + 1));
            stream.ReadExactly(bytes.AsSpan(Manifest.LeastLength));
        }

        return bytes;
    }

    public static IOException NoIndex(string folder) => new($"{folder}: " + (
        File.Exists(folder) ? "not an index, but a file"
        : !Directory.Exists(folder) ? "no such index"
        : File.Exists(Path.Join(folder, LockName)) ? "not an index: its first build has not finished"
        : $"not an index: it has no {ManifestName}"));
}
