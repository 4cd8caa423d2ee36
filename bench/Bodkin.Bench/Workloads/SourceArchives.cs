using System.Formats.Tar;

namespace Bodkin.Bench.Workloads;

/// <summary>Tar archives of a real source folder, as it might stand on successive days.</summary>
internal static class SourceArchives
{
    private const int Copies = 4;

    /// <summary>
    /// The archives, joined. Before each but the first, one file in <paramref name="oneIn"/> has a few lines edited.
    /// </summary>
    public static byte[] EditedCopies(string folder, int oneIn)
    {
        string root = Cache.Existing($"linux/{folder}");
        string[] paths = [.. Directory.EnumerateFiles(root, "*", SearchOption.AllDirectories).Order(StringComparer.Ordinal)];
        byte[][] files = Array.ConvertAll(paths, File.ReadAllBytes);
        var random = new Random(1);
        using var archives = new MemoryStream();
        for (int copy = 0; copy < Copies; copy++)
        {
            using var tar = new TarWriter(archives, leaveOpen: true);
            for (int file = 0; file < files.Length; file++)
            {
                for (int edits = copy > 0 && random.Next(oneIn) == 0 ? random.Next(1, 4) : 0; edits > 0; edits--)
                {
                    files[file] = Edit(files[file], files[random.Next(files.Length)], random);
                }

                tar.WriteEntry(new UstarTarEntry(TarEntryType.RegularFile, Path.GetRelativePath(root, paths[file]))
                {
                    DataStream = new MemoryStream(files[file]),
                    ModificationTime = DateTimeOffset.UnixEpoch,
                });
            }
        }

        return archives.ToArray();
    }

    private static byte[] Edit(byte[] file, byte[] donor, Random random)
    {
        (Range removed, Range added) = (SomeLines(file, random), SomeLines(donor, random));
        return [.. file[..removed.Start], .. donor[added], .. file[removed.End..]];
    }

    private static Range SomeLines(byte[] file, Random random)
    {
        int start = file.AsSpan(0, random.Next(file.Length)).LastIndexOf((byte)'\n') + 1;
        int end = start;
        for (int lines = random.Next(6); lines > 0; lines--)
        {
            end += file.AsSpan(end).IndexOf((byte)'\n') + 1;
        }

        return start..end;
    }
}
