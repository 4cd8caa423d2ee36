using System.Collections;
using System.Text;
using Bodkin.Engines;
using Bodkin.Indexing.Storage;
using Bodkin.Threading;

namespace Bodkin.Indexing;

/// <summary>
/// An index of many documents in a folder, mapped into memory. It holds their text, and shows them as they were when it was
/// opened, whatever a <see cref="StoredIndexWriter"/> does later. Safe to share between threads. Patterns match byte for byte,
/// occurrences may overlap, and none joins two documents. A query that meets damage throws <see cref="InvalidDataException"/>.
/// </summary>
public sealed class StoredIndex : IDisposable
{
    private readonly SharedMapping _mapping;

    private StoredIndex(string folder, Manifest manifest)
    {
        Kind = manifest.Kind;
        Text = new IndexText(folder, manifest.Shards);
        try
        {
            Table = new DocumentTable(IndexFolder.ManifestPath(folder), Text, manifest.Replaced);
        }
        catch
        {
            Text.Dispose();
            throw;
        }

        _mapping = new SharedMapping(Text);
    }

    /// <summary>The documents in the order in which they were added, without those that were replaced.</summary>
    public IReadOnlyList<IndexDocument> Documents => field ??= new DocumentList(this);

    internal IndexKind Kind { get; }

    /// <summary>To be used only until the index is disposed, as is <see cref="Table"/>.</summary>
    internal IndexText Text { get; }

    internal DocumentTable Table { get; }

    /// <summary>
    /// Opens an index. This checks the headers and lengths of its files; <see cref="Verify()"/> checks the rest.
    /// </summary>
    /// <exception cref="IOException">The folder is not an index.</exception>
    /// <exception cref="InvalidDataException">The index is damaged, or of a newer format.</exception>
    public static StoredIndex Open(string folder)
    {
        ArgumentException.ThrowIfNullOrEmpty(folder);
        FileFormat.RequireLittleEndian();
        while (true)
        {
            byte[] manifest = IndexFolder.ReadManifest(folder) ?? throw IndexFolder.NoIndex(folder);
            try
            {
                return new(folder, Manifest.Parse(IndexFolder.ManifestPath(folder), manifest));
            }
            catch (InvalidDataException)
            {
                // A writer may just have replaced the manifest, and removed a shard of the old one.
                if (manifest.AsSpan().SequenceEqual(IndexFolder.ReadManifest(folder)))
                {
                    throw;
                }
            }
        }
    }

    /// <summary>How often a pattern occurs.</summary>
    /// <exception cref="ArgumentException">A pattern is empty, longer than 16 MiB, or a string with a lone surrogate.</exception>
    public long Count(ReadOnlySpan<byte> pattern) => CountEach(PatternList.OfBytes(pattern))[0];

    /// <summary>How often a pattern's UTF-8 occurs.</summary>
    /// <inheritdoc cref="Count(ReadOnlySpan{byte})"/>
    public long Count(string pattern) => CountEach(PatternList.OfUtf8([pattern], nameof(pattern)))[0];

    /// <summary>How often each pattern occurs. Several times faster than asking one by one.</summary>
    /// <inheritdoc cref="Count(ReadOnlySpan{byte})"/>
    public long[] CountEach(IEnumerable<byte[]> patterns) => CountEach(PatternList.OfBytes(patterns));

    /// <inheritdoc cref="CountEach(IEnumerable{byte[]})"/>
    [OverloadResolutionPriority(1)] // Settles `[]`, which fits every list.
    public long[] CountEach(IEnumerable<string> patterns) => CountEach(PatternList.OfUtf8(patterns));

    /// <summary>
    /// Every occurrence, ordered by document, offset, length and pattern. They are found as they are asked for.
    /// </summary>
    /// <inheritdoc cref="Count(ReadOnlySpan{byte})"/>
    public IEnumerable<IndexHit> FindAll(IEnumerable<byte[]> patterns) => _mapping.Guard(Hits(PatternList.OfBytes(patterns)));

    /// <inheritdoc cref="FindAll(IEnumerable{byte[]})"/>
    [OverloadResolutionPriority(1)] // Settles `[]`, which fits every list.
    public IEnumerable<IndexHit> FindAll(IEnumerable<string> patterns) => _mapping.Guard(Hits(PatternList.OfUtf8(patterns)));

    /// <inheritdoc cref="FindAll(IEnumerable{byte[]})"/>
    public IEnumerable<IndexHit> FindAll(ReadOnlySpan<byte> pattern) => _mapping.Guard(Hits(PatternList.OfBytes(pattern)));

    /// <inheritdoc cref="FindAll(IEnumerable{byte[]})"/>
    public IEnumerable<IndexHit> FindAll(string pattern) => _mapping.Guard(Hits(PatternList.OfUtf8([pattern], nameof(pattern))));

    /// <summary>
    /// The passages of at least <paramref name="minLength"/> bytes that occur more than once and would lose a place by growing on
    /// either side, longest first. None is cut inside a UTF-8 character. A passage that overlaps itself by half or more, as in a
    /// run of one letter, is left out if each of its places lies within a longer repeat. The first step reads the whole index.
    /// </summary>
    /// <param name="minLength">At least one.</param>
    /// <param name="options">The memory and threads to use. With less memory the index may be read several times.</param>
    /// <exception cref="InsufficientMemoryException">
    /// A passage of that length, or of 256 bytes if that is less, has more places than one for each 128 bytes of the memory.
    /// </exception>
    public IEnumerable<IndexRepeat> FindRepeats(int minLength, StoredIndexOptions? options = null)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(minLength, 1);
        return _mapping.Guard(new RepeatSearch(Text, Table, options ?? new()).Find(minLength)
            .Select(repeat => new IndexRepeat(repeat.Length, Array.ConvertAll(repeat.Positions, PlaceOf))));
    }

    /// <summary>
    /// Copies a document's text from an offset on, until either it or the buffer ends. Returns the number of bytes.
    /// </summary>
    public int Read(int document, long offset, Span<byte> buffer)
    {
        using var use = _mapping.Use();
        var stored = DocumentAt(document);
        ArgumentOutOfRangeException.ThrowIfNegative(offset);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(offset, stored.Length);
        int length = (int)Math.Min(buffer.Length, stored.Length - offset);
        Text.CopyTo(stored.Start + offset, buffer[..length]);
        return length;
    }

    /// <summary>Checks every checksum, the order of the suffixes and the table of documents.</summary>
    /// <exception cref="InvalidDataException">The index is damaged. The message names the file and the part.</exception>
    public void Verify() => Verify(threads: 1, null);

    /// <summary>Unmaps the files, once the queries that are running have returned.</summary>
    public void Dispose() => _mapping.Dispose();

    internal void Verify(int threads, Action<Shard>? done)
    {
        using var use = _mapping.Use();
        Jobs.Run(Text.Shards.Length, threads, number =>
        {
            Verifier.Check(Text.Shards[number]);
            done?.Invoke(Text.Shards[number]);
        });
        Verifier.CheckDocuments(Text, Table);
    }

    internal long[] CountEach(PatternList<byte> patterns, int threads = 1)
    {
        using var use = _mapping.Use();
        return Occurrences.Count(Text, Table, patterns, threads);
    }

    internal SharedMapping.Lease Use() => _mapping.Use();

    private IEnumerable<IndexHit> Hits(PatternList<byte> patterns)
    {
        foreach (var (pattern, position, length) in new Occurrences(Text, Table, patterns).Locate())
        {
            var (document, offset) = PlaceOf(position);
            yield return new(pattern, document, offset, length);
        }
    }

    private IndexPlace PlaceOf(long position)
    {
        var document = Table.At(position);
        return new(Table.NumberOf(document), position - document.Start);
    }

    private StoredDocument DocumentAt(int document)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(document);
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(document, Table.LiveCount);
        return Table.WithNumber(document);
    }

    private sealed class DocumentList(StoredIndex owner) : IReadOnlyList<IndexDocument>
    {
        public int Count => owner.Table.LiveCount;

        public IndexDocument this[int index]
        {
            get
            {
                using var use = owner.Use();
                var document = owner.DocumentAt(index);
                return new(Encoding.UTF8.GetString(document.Name), document.Length);
            }
        }

        public IEnumerator<IndexDocument> GetEnumerator() =>
            Enumerable.Range(0, Count).Select(index => this[index]).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
