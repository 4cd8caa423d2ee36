using Bodkin.Indexing;
using Bodkin.Indexing.Storage;
using Bodkin.Sequences.Mapping;
using Bodkin.Text;

namespace Bodkin.Sequences;

/// <summary>
/// Builds a <see cref="StoredIndex"/> of DNA, for a <see cref="ReadMapper"/>. Each record becomes a document, in upper case and
/// with T for U. As with a <see cref="StoredIndexWriter"/>, nothing shows until <see cref="Commit"/>.
/// </summary>
public sealed class DnaIndexWriter : IDisposable
{
    private readonly StoredIndexWriter _writer;

    private DnaIndexWriter(StoredIndexWriter writer) => _writer = writer;

    /// <inheritdoc cref="StoredIndexWriter.Create"/>
    public static DnaIndexWriter Create(string folder, StoredIndexOptions? options = null) =>
        new(StoredIndexWriter.Create(folder, (options ?? new()) with { Kind = IndexKind.Dna }));

    /// <summary>Adds the records of a FASTA or FASTQ stream. They replace all that were added under the same name.</summary>
    /// <exception cref="InvalidDataException">
    /// A record is malformed. The stream's records are left out, and the writer can go on.
    /// </exception>
    public void Add(string name, Stream records)
    {
        ArgumentException.ThrowIfNullOrEmpty(name);
        ArgumentNullException.ThrowIfNull(records);
        new RecordIngest(_writer).Add(new DocumentSource(StrictUtf8.GetBytes(name, nameof(name))), records);
    }

    /// <inheritdoc cref="StoredIndexWriter.Commit"/>
    public void Commit() => _writer.Commit();

    /// <inheritdoc cref="StoredIndexWriter.Dispose"/>
    public void Dispose() => _writer.Dispose();
}
