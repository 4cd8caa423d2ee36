using System.Buffers;
using Bodkin.Indexing.Storage;
using Bodkin.Text;

namespace Bodkin.Indexing;

/// <summary>
/// Builds or extends a <see cref="StoredIndex"/>. Nothing shows until <see cref="Commit"/>, and then all of it does: a writer
/// that is disposed or killed before that, or whose disk fills up, leaves the earlier index whole. A folder has one writer at a
/// time, and any number of readers meanwhile. One thread uses a writer at a time.
/// </summary>
public sealed class StoredIndexWriter : IDisposable
{
    private const int ReadSize = 64 << 10;

    private readonly FolderWriter _folder;
    private readonly ShardBuilder _builder;
    private readonly long _memoryLimit;
    private readonly List<ShardEntry> _shards = [];
    private readonly List<int> _replaced = [];
    private int _documents;
    private int _firstSibling;
    private (DocumentSource Source, Odometer Odometer)? _open;
    private bool _isDisposed;

    private StoredIndexWriter(string folder, StoredIndexOptions options, bool keeps)
    {
        FileFormat.RequireLittleEndian();
        (Kind, _memoryLimit) = (options.Kind, options.MemoryLimit);
        _folder = new FolderWriter(folder, options.BeforeChange);
        _builder = new ShardBuilder(_folder, options, AddShard);
        try
        {
            if (keeps && File.Exists(IndexFolder.ManifestPath(folder)))
            {
                using var earlier = StoredIndex.Open(folder);
                Kind = earlier.Kind;
                Take(earlier, shard => shard.Entry);
            }
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    internal IndexKind Kind { get; }

    /// <summary>False during each change, so that it stays false if one fails halfway.</summary>
    internal bool IsUsable { get; private set; } = true;

    /// <summary>Whether the latest document holds a NUL byte.</summary>
    internal bool IsBinary { get; private set; }

    /// <summary>How many documents the commit replaced by later ones of the same name.</summary>
    internal int ReplacedByCommit { get; private set; }

    /// <summary>Starts an empty index, which on commit takes the place of any index in the folder.</summary>
    /// <exception cref="IOException">The folder holds something that is not an index, or has another writer.</exception>
    /// <exception cref="InvalidDataException">The index there is of a newer format.</exception>
    public static StoredIndexWriter Create(string folder, StoredIndexOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        return new(folder, options ?? new(), keeps: false);
    }

    /// <summary>Goes on from the index in the folder, or starts one if there is none.</summary>
    /// <exception cref="IOException">The folder holds something that is not an index, or has another writer.</exception>
    /// <exception cref="InvalidDataException">The index there is damaged, or of a newer format.</exception>
    public static StoredIndexWriter OpenOrCreate(string folder, StoredIndexOptions? options = null)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        return new(folder, options ?? new(), keeps: true);
    }

    /// <summary>Adds a document, which replaces any earlier one of that name. Its bytes are indexed as they are.</summary>
    /// <exception cref="ArgumentException">
    /// The name is empty or longer than 65,535 bytes, or a string holds a lone surrogate.
    /// </exception>
    public void Add(string name, ReadOnlySpan<byte> text)
    {
        Begin(name);
        Append(text);
        End();
    }

    /// <summary>Adds a document as UTF-8, which replaces any earlier one of that name.</summary>
    /// <inheritdoc cref="Add(string, ReadOnlySpan{byte})"/>
    public void Add(string name, string text) => Add(name, StrictUtf8.GetBytes(text, nameof(text)));

    /// <summary>
    /// Adds the rest of a stream, of any length. If reading fails, the document is left out and the writer can go on.
    /// </summary>
    /// <inheritdoc cref="Add(string, ReadOnlySpan{byte})"/>
    public void Add(string name, Stream text)
    {
        ArgumentNullException.ThrowIfNull(text);
        Begin(name);
        byte[] buffer = ArrayPool<byte>.Shared.Rent(ReadSize);
        try
        {
            for (int count; (count = text.Read(buffer)) > 0;)
            {
                Append(buffer.AsSpan(0, count));
            }

            End();
        }
        catch when (IsUsable)
        {
            Abandon();
            throw;
        }
        finally
        {
            ArrayPool<byte>.Shared.Return(buffer);
        }
    }

    /// <summary>
    /// Adds all documents of another index by copying its files, without sorting again. They replace those of their names.
    /// </summary>
    /// <exception cref="InvalidDataException">The other index is damaged, or one holds DNA and the other text.</exception>
    public void Merge(StoredIndex other)
    {
        ArgumentNullException.ThrowIfNull(other);
        using var use = other.Use();
        if (other.Kind != Kind)
        {
            throw new InvalidDataException("an index of DNA and an index of text cannot be merged");
        }

        StartChange();
        _builder.Flush();
        Take(other, shard =>
        {
            Verifier.CheckChecksums(shard);
            return _folder.WriteShard(shard.Header, section => shard[section]);
        });
        IsUsable = true;
    }

    /// <summary>Makes the changes the index, all at once, and disposes the writer.</summary>
    public void Commit()
    {
        StartChange();
        _builder.Flush();
        _builder.Dispose();
        _folder.Publish(Settle());
        Dispose();
    }

    /// <summary>Removes what was not committed, and lets the next writer in.</summary>
    public void Dispose()
    {
        if (!_isDisposed)
        {
            _isDisposed = true;
            _builder.Dispose();
            _folder.Dispose();
        }
    }

    /// <summary>
    /// Starts a document, whose text comes through <see cref="Append"/> until <see cref="End"/> or <see cref="Abandon"/>.
    /// </summary>
    internal void Begin(DocumentSource source)
    {
        if (Math.Max(source.Name.Length, source.Label.Length) > DocumentSource.LongestName)
        {
            throw NameTooLong(null);
        }

        StartChange();
        _firstSibling = source.Traits.HasFlag(DocumentTraits.Sibling) ? _firstSibling : _documents;
        (_open, IsBinary, IsUsable) = ((source, new Odometer(source.StoredLength)), false, true);
    }

    internal void Append(ReadOnlySpan<byte> text)
    {
        StartChange();
        IsBinary = IsBinary || text.Contains((byte)0);
        _builder.Append(text, _open!.Value.Odometer);
        IsUsable = true;
    }

    /// <param name="found">Traits that only the text could show.</param>
    internal void End(DocumentTraits found = DocumentTraits.None)
    {
        StartChange();
        var (source, odometer) = _open!.Value;
        RequireRoom(shards: 0, documents: 1);
        _documents++;
        _builder.EndDocument(source, source.Traits | found | (IsBinary ? DocumentTraits.Binary : 0), odometer);
        (_open, IsUsable) = (null, true);
    }

    /// <summary>Drops the latest document, ended or not, and its earlier siblings. They replace nothing.</summary>
    internal void Abandon()
    {
        if (_open is not null)
        {
            End();
        }

        _replaced.AddRange(Enumerable.Range(_firstSibling, _documents - _firstSibling));
        EndSource();
    }

    /// <summary>Says that the latest document has no more siblings, so that <see cref="Abandon"/> no longer drops it.</summary>
    internal void EndSource() => _firstSibling = _documents;

    private static ArgumentException NameTooLong(string? parameter) =>
        new($"A document's name is longer than {DocumentSource.LongestName} bytes.", parameter);

    private void Begin(string name)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        byte[] bytes = StrictUtf8.GetBytes(name, nameof(name));
        Begin(bytes.Length <= DocumentSource.LongestName ? new DocumentSource(bytes) : throw NameTooLong(nameof(name)));
    }

    private void StartChange()
    {
        ObjectDisposedException.ThrowIf(_isDisposed, this);
        if (!IsUsable)
        {
            throw new InvalidOperationException("An earlier change failed, so the writer can only be disposed.");
        }

        IsUsable = false;
    }

    private void Take(StoredIndex index, Func<Shard, ShardEntry> place)
    {
        RequireRoom(index.Text.Shards.Length, index.Table.Count);
        foreach (var shard in index.Text.Shards)
        {
            // These two decide what is replaced, and so which files are removed.
            shard.CheckChecksum(Section.Documents);
            shard.CheckChecksum(Section.Names);
            AddShard(place(shard));
        }

        _replaced.AddRange(index.Table.Replaced.Select(ordinal => _documents + ordinal));
        _documents += index.Table.Count;
        EndSource();
    }

    private void AddShard(ShardEntry shard)
    {
        RequireRoom(shards: 1, documents: 0);
        _shards.Add(shard);
    }

    private void RequireRoom(int shards, int documents)
    {
        if (shards > FileFormat.MostShards - _shards.Count)
        {
            throw Full($"{FileFormat.MostShards} shards; build it with more memory");
        }

        if (documents > int.MaxValue - _documents)
        {
            throw Full($"{int.MaxValue} documents");
        }
    }

    private IOException Full(string most) => new($"{_folder.Folder}: an index holds at most {most}");

    private Manifest Settle()
    {
        using var text = new IndexText(_folder.Folder, CollectionsMarshal.AsSpan(_shards));
        var replaced = Replacement.FindReplaced(new(_folder.Folder, text, [.. _replaced]), _memoryLimit);
        ReplacedByCommit = replaced.Count;
        if (replaced.Count > FileFormat.MostReplaced - _replaced.Count)
        {
            throw Full($"{FileFormat.MostReplaced} replaced documents; build it again");
        }

        replaced.AddRange(_replaced);
        replaced.Sort();
        return Replacement.DropUnneeded(Kind, text, new(_folder.Folder, text, [.. replaced]));
    }
}
