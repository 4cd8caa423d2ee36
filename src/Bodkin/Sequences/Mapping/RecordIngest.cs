using Bodkin.Indexing;
using Bodkin.Indexing.Storage;

namespace Bodkin.Sequences.Mapping;

/// <summary>Makes each record of a file a document of normalized bases. No record is held whole.</summary>
internal sealed class RecordIngest(StoredIndexWriter writer) : IByteSink
{
    private readonly SequenceBatch _header = new(SequenceReader.MostRecordBytes);
    private byte[] _bases = [];

    /// <summary>Adds all records under the file's name, or none of them if one cannot be read.</summary>
    public void Add(DocumentSource file, Stream stream)
    {
        var reader = SequenceReader.Create(stream);
        bool hasBegun = false;
        try
        {
            for (_header.Clear(); reader.TryReadHeader(_header); _header.Clear())
            {
                ReadOnlySpan<byte> id = SequenceRecord.IdIn(_header.From(0).TrimStart(" \t"u8));
                if (id.Length > DocumentSource.LongestName)
                {
                    throw new InvalidDataException(
                        $"a record's name is longer than the limit of {DocumentSource.LongestName} bytes");
                }

                writer.Begin(file with { Label = id.ToArray(), Traits = file.Traits | (hasBegun ? DocumentTraits.Sibling : 0) });
                hasBegun = true;
                reader.ReadBases(this, long.MaxValue);
                reader.ReadQualities(null);
                writer.End();
            }
        }
        catch when (hasBegun && writer.IsUsable)
        {
            writer.Abandon();
            throw;
        }

        if (!hasBegun)
        {
            // An emptied file must still replace its earlier records.
            writer.Begin(file);
            writer.End();
        }

        writer.EndSource();
    }

    public bool TryAppend(ReadOnlySpan<byte> bytes)
    {
        writer.Append(Nucleotides.Normalized(bytes, ref _bases));
        return true;
    }
}
