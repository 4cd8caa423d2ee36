using System.Text;
using Bodkin.Sequences;

namespace Bodkin.Tests.Sequences;

public sealed class SequenceReaderTests
{
    [Theory]
    [InlineData("", "")]
    [InlineData("\n \n", "")]
    [InlineData(">r1 first one\nGGTCt\nctCAA\n>r2\nTCGG", "1|r1|r1 first one|GGTCtctCAA|;4|r2|r2|TCGG|")]
    [InlineData("\uFEFF\r\n> r1\tx\r\nAC GT\r\n\r\nNN-*\r\n>r2\r\n", "2|r1|r1\tx|ACGTNN-*|;6|r2|r2||")]
    [InlineData(">a\rAC\rGT\r>b\rT\r", "1|a|a|ACGT|;4|b|b|T|")]
    [InlineData("@a\nACG\n+a\n@+>\n@b\nT\n+\n+", "1|a|a|ACG|@+>;5|b|b|T|+")]
    [InlineData("@a\nAC\nGT\n+\nII\n@I\n\n@b\n\n+\n\n@c\nA\n+\nI\n", "1|a|a|ACGT|II@I;8|b|b||;12|c|c|A|I")]
    public void Records_are_read_as_people_save_them(string file, string records)
    {
        Assert.Equal(records, string.Join(';', Read(new MemoryStream(Encoding.UTF8.GetBytes(file)))));
        Assert.Equal(records, string.Join(';', Read(new ByteAtATime(Encoding.UTF8.GetBytes(file)))));
    }

    [Theory]
    [InlineData("ACGT\n", "line 1: this is neither FASTA nor FASTQ")]
    [InlineData(">a\nAC\n>\nAC\n", "line 3: the record has no name")]
    [InlineData(">a\r\nAC\r\nAC>b\r\nAC", "line 3: '>' cannot stand in a sequence")]
    [InlineData(">a\n1 ACGT\n", "line 2: '1' cannot stand in a sequence")]
    [InlineData(">a\nAC\0\0", "line 2: byte 0x00 cannot stand in a sequence")]
    [InlineData("@a\nACGT\n", "line 1: the file ends before")]
    [InlineData("@a\nACGT\n@b\nACGT\n", "line 3: a new record starts before")]
    [InlineData("@a\nACGT\n+\nII\n@b\nAC\n+\nII\n", "line 4: 2 qualities for 4 bases")]
    [InlineData("@a\nAC\n+\nIII\n", "line 4: 3 qualities for 2 bases")]
    [InlineData("@a\nAC\n+\nII\n>b\nAC\n", "line 5: a FASTQ record must start with '@'")]
    public void A_malformed_record_is_an_error_with_its_line(string file, string message) =>
        Assert.StartsWith(
            message, Assert.Throws<InvalidDataException>(() => Read(new MemoryStream(Encoding.UTF8.GetBytes(file)))).Message);

    [Theory]
    [InlineData(61)]
    [InlineData(300_000)]
    public void A_record_can_be_longer_than_the_buffer(int width)
    {
        string bases = Dna.Random(new Random(1), 300_000);
        string file = $">a\r\n{string.Join("\r\n", bases.Chunk(width).Select(line => new string(line)))}";
        Assert.Equal([$"1|a|a|{bases}|"], Read(new MemoryStream(Encoding.ASCII.GetBytes(file))));
    }

    [Theory]
    [InlineData(">", 1 << 24, "line 1: the header passes the limit")]
    [InlineData("@a\nAC\n+", 1 << 24, "line 1: the header passes the limit")]
    [InlineData("@a\nAC\n+\n", 1 << 17, "line 4: far too many qualities")]
    [InlineData(">a\n", 999, "line 2: the record passes the limit of 1000 bytes")]
    public void A_line_past_a_limit_is_refused(string start, int length, string message)
    {
        var reader = SequenceReader.Create(new MemoryStream(Encoding.ASCII.GetBytes(start + new string('A', length + 1))));
        var batch = new SequenceBatch(length < 1000 ? 1000 : 1 << 25);
        Assert.StartsWith(message, Assert.Throws<InvalidDataException>(() => reader.TryReadInto(batch)).Message);
    }

    [Fact]
    public void Any_bytes_give_records_or_an_error_with_a_line()
    {
        var random = new Random(2);
        int read = 0;
        for (int round = 0; round < 3000; round++)
        {
            byte[] file = (round % 2 == 0 ? "@a b\nACG\n+\nIII\n@c\nAC\nG\n+\nI\nII\n"u8 : ">a b\nACG\nT\n>c\nAC\n"u8).ToArray();
            for (int changes = random.Next(3); changes >= 0; changes--)
            {
                file[random.Next(file.Length)] = ">@+\r\n \0Aé"u8[random.Next(10)];
            }

            var failure = Record.Exception(() => read += Read(new MemoryStream(file, 0, random.Next(file.Length + 1))).Count);
            Assert.True(
                failure is null or InvalidDataException { Message: ['l', 'i', 'n', 'e', ' ', ..] }, $"round {round}: {failure}");
        }

        Assert.True(read > 500);
    }

    private static List<string> Read(Stream stream)
    {
        List<string> records = [];
        Encoding text = Encoding.UTF8;
        for (var reader = SequenceReader.Create(stream); reader.TryRead(out SequenceRecord record);)
        {
            records.Add(string.Join(
                '|', record.Line, text.GetString(record.Id), text.GetString(record.Header), text.GetString(record.Bases),
                    text.GetString(record.Qualities)));
        }

        return records;
    }

    private sealed class ByteAtATime(byte[] bytes) : MemoryStream(bytes)
    {
        public override int Read(Span<byte> buffer) => base.Read(buffer[..1]);
    }
}
