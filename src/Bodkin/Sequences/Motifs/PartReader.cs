using System.Buffers;

namespace Bodkin.Sequences.Motifs;

/// <summary>
/// Reads records to be searched for motifs, without their qualities. A long record comes in parts that can be searched apart, so
/// it is never held whole, and threads can share it. Each part has the header, and starts with the bases after the last one's cut.
/// </summary>
/// <param name="reader">The records.</param>
/// <param name="motifs">What will be searched for, which decides where a record can be cut.</param>
/// <param name="partLength">The least number of new bases in a part that is not the last.</param>
internal sealed class PartReader(SequenceReader reader, MotifSet motifs, int partLength)
{
    private readonly ArrayBufferWriter<byte> _carried = new();
    private int _headerLength;
    private long _offset;

    /// <summary>
    /// Adds the next record or part. If the stream fails inside it, as a cut archive does, it is added as far as it goes.
    /// </summary>
    public bool TryReadInto(SequenceBatch batch)
    {
        int header = batch.Length;
        if (_carried.WrittenCount > 0)
        {
            // It is less than the last part, which was within the limit.
            _ = batch.TryAppend(_carried.WrittenSpan);
            _carried.ResetWrittenCount();
        }
        else if (reader.TryReadHeader(batch))
        {
            (_headerLength, _offset) = (batch.Length - header, 0);
        }
        else
        {
            return false;
        }

        int bases = header + _headerLength;
        try
        {
            int cut = ReadToCut(batch, bases);
            batch.Finish(bases, batch.Length, reader.HeaderLine, _offset, cut);
            if (cut > 0)
            {
                _carried.Write(batch.From(header)[.._headerLength]);
                _carried.Write(batch.From(bases + cut));
                _offset += cut;
            }

            return true;
        }
        catch when (reader.HasFailed)
        {
            batch.Finish(bases, batch.Length, reader.HeaderLine, _offset);
            throw;
        }
    }

    // Returns 0 at the record's end.
    private int ReadToCut(SequenceBatch batch, int bases)
    {
        // What is carried over stays a small share of a part.
        long fresh = Math.Max(partLength, Math.Max(4L * motifs.Reach, _headerLength));
        while (!reader.ReadBases(batch, fresh))
        {
            if (motifs.CutIn(batch.From(bases)) is > 0 and var cut)
            {
                return cut;
            }
        }

        reader.ReadQualities(null);
        return 0;
    }
}
