using System.IO.MemoryMappedFiles;
using Bodkin.Indexing.Queries;

namespace Bodkin.Indexing.Storage;

/// <summary>
/// One mapped file: a stretch of the text with its sorted suffixes. Opening checks that the sections fill the file exactly, and
/// each is reached through a span or a search that stays inside it, so no damage leads outside the mapping.
/// </summary>
internal sealed unsafe class Shard : IDisposable
{
    private readonly ShardHeader _header;
    private readonly MemoryMappedViewAccessor _view;
    private readonly byte*[] _sections = new byte*[ShardHeader.SectionCount];

    /// <exception cref="InvalidDataException">The file is missing, or its header or length is wrong.</exception>
    public Shard(string path, ShardEntry entry, long position)
    {
        (Path, Entry, Base) = (path, entry, position);
        using var file = IndexFolder.OpenToRead(path) ?? throw Damaged("the file is missing");
        Span<byte> start = stackalloc byte[ShardHeader.Size];
        FileFormat.CheckSeal(path, start[..RandomAccess.Read(file, start, 0)], ShardHeader.Magic, ShardHeader.Size);
        _header = MemoryMarshal.Read<ShardHeader>(start);
        if (_header.Checksum != entry.Checksum || !_header.IsPossible)
        {
            throw Damaged("it is not the shard that the index lists");
        }

        if (RandomAccess.GetLength(file) is var length && length != FileLength)
        {
            throw Damaged($"it is {(length < FileLength ? "cut short" : "too long")}: {length} bytes, not {FileLength}");
        }

        using var mapping =
            MemoryMappedFile.CreateFromFile(file, null, 0, MemoryMappedFileAccess.Read, HandleInheritability.None, true);
        _view = mapping.CreateViewAccessor(0, FileLength, MemoryMappedFileAccess.Read);
        byte* first = null;
        _view.SafeMemoryMappedViewHandle.AcquirePointer(ref first);
        for (int section = 0; section < _sections.Length; section++)
        {
            _sections[section] = first + _header.OffsetOf((Section)section);
        }
    }

    public string Path { get; }

    public ShardEntry Entry { get; }

    /// <summary>The position of its first byte in the index's text.</summary>
    public long Base { get; }

    public long End => Base + Length;

    public int Length => _header.TextLength;

    public long FileLength => _header.FileLength;

    public ShardHeader Header => _header;

    public ReadOnlySpan<byte> Text => new(StartOf(Section.Text), Length);

    public ReadOnlySpan<int> Suffixes => new(StartOf(Section.Suffixes), Length);

    public ReadOnlySpan<DocumentRecord> Documents => new(StartOf(Section.Documents), _header.DocumentCount);

    public ReadOnlySpan<Milestone> Milestones => MemoryMarshal.Cast<byte, Milestone>(this[Section.Milestones]);

    private SuffixSearch<byte> Search =>
        new(StartOf(Section.Text), Length, (int*)StartOf(Section.Suffixes), StartOf(Section.Samples));

    public ReadOnlySpan<byte> this[Section section] => new(StartOf(section), _header.LengthOf(section));

    public byte* StartOf(Section section) => _sections[(int)section];

    /// <summary>The suffixes that start with the pattern and hold all of it within this shard.</summary>
    public SuffixRange Find(ReadOnlySpan<byte> pattern) => Search.Find(pattern);

    public void Find<TBatch>(TBatch patterns, Span<SuffixRange> ranges)
        where TBatch : IPatternBatch<byte> => Search.Find(patterns, ranges);

    /// <summary>Where the suffix of this rank starts in the index's text.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long PositionAt(int rank) =>
        Suffixes[rank] is var start && (uint)start < (uint)Length ? Base + start : throw SuffixOutside();

    public void CheckChecksum(Section section)
    {
        if (FileFormat.Checksum(this[section]) != _header.SectionChecksums[(int)section])
        {
            throw Damaged($"the checksum of its {section.ToString().ToLowerInvariant()} is wrong");
        }
    }

    public InvalidDataException Damaged(string how) => FileFormat.Damaged(Path, how);

    public InvalidDataException SuffixOutside() => Damaged("a suffix lies outside the text");

    public void Dispose()
    {
        _view.SafeMemoryMappedViewHandle.ReleasePointer();
        _view.Dispose();
    }
}
