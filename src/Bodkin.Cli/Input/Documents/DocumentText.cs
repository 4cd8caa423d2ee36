using Bodkin.Cli.Input.Encodings;
using Bodkin.Cli.Platform;

namespace Bodkin.Cli.Input.Documents;

/// <summary>A whole document as UTF-8, with the way back from a byte of that to a place in the file.</summary>
internal sealed class DocumentText(string name, ReadOnlyMemory<byte> utf8)
{
    /// <summary>The most that is read of one file, and the most text that is taken from it.</summary>
    public const int MostBytes = 256 << 20;

    private const int BlockLength = 1024;

    public string Name => name;

    /// <summary>The file's name in the bytes that the system has.</summary>
    public byte[] NameBytes => field ??= OsText.GetBytes(name);

    public ReadOnlySpan<byte> Utf8 => utf8.Span;

    public TextEncoding Encoding { get; init; } = TextEncoding.Utf8;

    public int MarkLength { get; init; }

    /// <summary>
    /// What the document is made of: lines, or for text that was taken out of a container, its paragraphs or pages.
    /// </summary>
    public Parts? Parts { get; init; }

    public string PartName => Parts?.Name ?? "line";

    /// <summary>Whether the text has offsets in the file.</summary>
    public bool IsStored => Parts is null;

    private int[] PartStarts => field ??= Parts?.Starts ?? FindLines();

    private long[] BlockOffsets => field ??= MeasureBlocks();

    public static IOException TooLarge() => new($"over {MostBytes >> 20} MiB, which is the most for one document");

    /// <summary>The number, from 1, of the line, paragraph or page that holds a byte.</summary>
    public int PartAt(int index) => Array.BinarySearch(PartStarts, index) is var found && found >= 0 ? found + 1 : ~found;

    /// <summary>Where the character at a byte of the text is stored.</summary>
    public long OffsetOf(int index) => MarkLength + (Encoding.IsUtf8
        ? index
        : BlockOffsets[index / BlockLength] + Encoding.StoredLength(Utf8[BlockStart(index / BlockLength)..index]));

    private int[] FindLines()
    {
        List<int> starts = [];
        foreach (var line in Utf8.Split(Utf8.Contains((byte)'\n') ? (byte)'\n' : (byte)'\r'))
        {
            starts.Add(line.Start.Value);
        }

        return [.. starts];
    }

    private long[] MeasureBlocks()
    {
        long[] offsets = new long[(utf8.Length / BlockLength) + 1];
        for (int block = 1; block < offsets.Length; block++)
        {
            offsets[block] = offsets[block - 1] + Encoding.StoredLength(Utf8[BlockStart(block - 1)..BlockStart(block)]);
        }

        return offsets;
    }

    /// <summary>A block starts with a whole character.</summary>
    private int BlockStart(int block)
    {
        int start = block * BlockLength;
        while (start < utf8.Length && (Utf8[start] & 0xC0) == 0x80)
        {
            start--;
        }

        return start;
    }
}

/// <param name="Name">What one part is called.</param>
/// <param name="Starts">The byte at which each starts, ascending.</param>
internal sealed record Parts(string Name, int[] Starts);
