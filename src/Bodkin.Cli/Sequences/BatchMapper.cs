using Bodkin.Cli.Threading;
using Bodkin.Sequences;
using Bodkin.Sequences.Mapping;

namespace Bodkin.Cli.Sequences;

/// <summary>One thread's mapping of batches of reads.</summary>
internal sealed class BatchMapper(ReadMapper mapper, SamWriter writer, FileOutput output)
{
    private readonly ReadGroup _group = new(mapper);

    /// <summary>Prints the batch's alignments, and returns how many reads were too short to be mapped.</summary>
    public int Map(FileBatch batch)
    {
        SequenceBatch reads = batch.Records;
        int tooShort = 0;
        for (int first = 0; first < reads.Count && !output.IsStopped; first += ReadGroup.BestSize)
        {
            int end = Math.Min(first + ReadGroup.BestSize, reads.Count);
            _group.Clear();
            for (int index = first; index < end; index++)
            {
                ReadOnlySpan<byte> bases = reads[index].Bases;
                _group.Add(bases.Length <= ReadGroup.LongestRead ? bases : []);
                tooShort += bases.Length <= mapper.Options.MaxDistance ? 1 : 0;
            }

            for (int index = first; index < end; index++)
            {
                SequenceRecord read = reads[index];
                if (Refusal(read) is { } refusal)
                {
                    output.Error($"{batch.Source}: line {read.Line}: the read {refusal}");
                }
                else
                {
                    writer.Write(read, _group.AlignmentsOf(index - first));
                }
            }
        }

        return tooShort;
    }

    private static string? Refusal(in SequenceRecord read) => read.Bases.Length > ReadGroup.LongestRead
        ? $"is longer than the limit of {ReadGroup.LongestRead} bases"
        : SamWriter.Refusal(read.Id);
}
