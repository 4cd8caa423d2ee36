using System.Buffers;
using Bodkin.Cli.Threading;
using Bodkin.Sequences;

namespace Bodkin.Cli.Sequences;

/// <summary>One thread's search of batches of records.</summary>
internal sealed class BatchLocator(MotifSearcher searcher, LocationWriter writer, FileOutput output)
{
    // Starting a search costs more than copying a record this short, so such records are searched together, one a line.
    private const int MostJoinedBases = 16 * 1024;

    private readonly ArrayBufferWriter<byte> _joined = new();

    /// <summary>Prints the batch's hits, and says whether there were any.</summary>
    public bool Locate(FileBatch batch)
    {
        SequenceBatch records = batch.Records;
        bool found = false;
        for (int next = 0; next < records.Count;)
        {
            int first = next;
            _joined.ResetWrittenCount();
            for (; next < records.Count && records[next].Bases is { Length: <= MostJoinedBases } bases; next++)
            {
                _joined.Write(bases);
                _joined.Write("\n"u8);
            }

            found |= Locate(batch, first, next > first ? _joined.WrittenSpan : records[next++].Bases);
        }

        return found;
    }

    private bool Locate(FileBatch batch, int index, ReadOnlySpan<byte> lines)
    {
        SequenceRecord record = batch.Records[index];
        int start = 0;
        bool found = false;
        foreach (MotifHit hit in searcher.EnumerateHits(lines))
        {
            while (hit.Index - start > record.Bases.Length)
            {
                start += record.Bases.Length + 1;
                record = batch.Records[++index];
            }

            if (record.Cut > 0 && hit.Index - start >= record.Cut)
            {
                break;
            }

            writer.Write(batch.Source, record, hit with { Index = hit.Index - start });
            found = true;
            if (output.IsStopped)
            {
                break;
            }
        }

        return found;
    }
}
