using Bodkin.Indexing.Queries;
using Bodkin.Indexing.Sorting;

namespace Bodkin.Indexing.Storage;

/// <summary>
/// Collects text until a shard is full, then sorts and writes it. The large buffers are native memory, which goes back to the
/// system at once and so does not wait for a collection.
/// </summary>
internal sealed unsafe class ShardBuilder : IDisposable
{
    // For the runtime, the buffers that read files, and the walk of folders.
    private const long Reserve = 20 << 20;

    // A byte of text takes 5.13 with its suffix and samples. The rest is for the sorter's buckets and the table of documents.
    private const double BytesPerByte = 5.6;

    // The table's lists double as they grow, so they leave as much garbage as they hold.
    private const int TableShare = 16;
    private const int LeastTable = 64 << 10;

    private const int FirstRoom = 1 << 20;

    private readonly FolderWriter _folder;
    private readonly StoredIndexOptions _options;
    private readonly Action<ShardEntry> _written;
    private readonly int _capacity;
    private readonly List<Milestone> _milestones = [];
    private readonly List<DocumentRecord> _documents = [];
    private readonly List<byte> _names = [];
    private byte* _text;
    private int _textRoom;
    private int _length;

    // The suffixes and then the samples. Kept from shard to shard, since touching fresh memory costs as much as writing the file.
    private int* _suffixes;
    private int _suffixRoom;

    public ShardBuilder(FolderWriter folder, StoredIndexOptions options, Action<ShardEntry> written)
    {
        (_folder, _options, _written) = (folder, options, written);
        long usable = Math.Max(options.MemoryLimit - Reserve, options.MemoryLimit / 4);
        _capacity = options.ShardLength ?? (int)Math.Min(usable / BytesPerByte, ShardHeader.MostText);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Append(ReadOnlySpan<byte> text, Odometer odometer)
    {
        while (!text.IsEmpty)
        {
            if (_length == _capacity)
            {
                Flush();
            }

            if (_length == _textRoom)
            {
                int grown = (int)Math.Min(Math.Max(2L * _textRoom, FirstRoom), _capacity);
                _text = (byte*)NativeMemory.Realloc(_text, (nuint)grown);
                _textRoom = grown;
            }

            if (_length % Milestone.Spacing == 0)
            {
                _milestones.Add(odometer.Reading);
            }

            int room = Math.Min(_textRoom - _length, Milestone.Spacing - (_length % Milestone.Spacing));
            var part = text[..Math.Min(room, text.Length)];
            part.CopyTo(new Span<byte>(_text + _length, room));
            odometer.Advance(part);
            _length += part.Length;
            text = text[part.Length..];
        }
    }

    public void EndDocument(DocumentSource source, DocumentTraits traits, Odometer odometer)
    {
        Append([FileFormat.Separator], odometer);
        var (name, label) = ((ushort)source.Name.Length, (ushort)source.Label.Length);
        _documents.Add(new(_length - 1, _names.Count, name, label, traits, (ushort)source.MarkLength));
        _names.AddRange(source.Name);
        _names.AddRange(source.Label);
        if (_names.Count + (_documents.Count * sizeof(DocumentRecord)) > Math.Max(_capacity / TableShare, LeastTable))
        {
            Flush();
        }
    }

    /// <summary>Writes what has been collected, if anything, as a shard.</summary>
    public void Flush()
    {
        if (_length == 0)
        {
            return;
        }

        var header = new ShardHeader { TextLength = _length, DocumentCount = _documents.Count, NamesLength = _names.Count };
        int samples = header.LengthOf(Section.Samples);
        if (_length > _suffixRoom)
        {
            FreeSuffixes();
            _suffixes = (int*)NativeMemory.Alloc((nuint)header.LengthOf(Section.Suffixes) + (nuint)samples);
            _suffixRoom = _length;
        }

        var text = new ReadOnlySpan<byte>(_text, _length);
        var suffixes = new Span<int>(_suffixes, _length);
        _options.Sorting?.Invoke(true);
        SuffixSorter.Sort(text, suffixes, 1 << 8, _options.Threads);
        SuffixSamples.Write(text, suffixes, new Span<byte>(_suffixes + _length, samples));
        Write(header);
        _options.Sorting?.Invoke(false);
        _length = 0;
        _milestones.Clear();
        _documents.Clear();
        _names.Clear();
    }

    public void Dispose()
    {
        NativeMemory.Free(_text);
        _text = null;
        FreeSuffixes();
    }

    private void FreeSuffixes()
    {
        NativeMemory.Free(_suffixes);
        _suffixes = null;
    }

    private void Write(ShardHeader sizes)
    {
        var header = sizes;
        for (int section = 0; section < ShardHeader.SectionCount; section++)
        {
            header.SectionChecksums[section] = FileFormat.Checksum(Contents((Section)section));
        }

        FileFormat.Seal(MemoryMarshal.AsBytes(new Span<ShardHeader>(ref header)), ShardHeader.Magic);
        _written(_folder.WriteShard(header, Contents));

        ReadOnlySpan<byte> Contents(Section section) => section switch
        {
            Section.Samples => new(_suffixes + _length, sizes.LengthOf(section)),
            Section.Milestones => MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_milestones)),
            Section.Documents => MemoryMarshal.AsBytes(CollectionsMarshal.AsSpan(_documents)),
            Section.Suffixes => new(_suffixes, sizes.LengthOf(section)),
            Section.Text => new(_text, _length),
            _ => CollectionsMarshal.AsSpan(_names),
        };
    }
}
