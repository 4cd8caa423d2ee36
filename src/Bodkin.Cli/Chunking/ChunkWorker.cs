using System.Security.Cryptography;
using Bodkin.Cli.Input;
using Bodkin.Cli.Output;
using Bodkin.Cli.Platform;
using Bodkin.Cli.Threading;
using Bodkin.Hashing;

namespace Bodkin.Cli.Chunking;

/// <summary>
/// One thread's work on files: their chunks go to <paramref name="savings"/>, or without it are printed as JSON.
/// </summary>
internal sealed class ChunkWorker(CommandContext context, FileOutput output, Chunker chunker, Savings? savings)
{
    public void Cut(InputPath path)
    {
        using var file = path.Open(context.Host);
        if (path.IsOutput(file, context.Host))
        {
            output.Warning($"{path.Name}: skipped, since the output goes there");
            return;
        }

        using var reader = chunker.CreateReader(file);
        using var sha256 = IncrementalHash.CreateHash(HashAlgorithmName.SHA256);
        Span<byte> digest = stackalloc byte[SHA256.HashSizeInBytes];
        byte[] name = OsText.GetBytes(path.Name);
        List<Chunk> chunks = [];
        while (!output.IsStopped && reader.Read().Span is { IsEmpty: false } bytes)
        {
            sha256.AppendData(bytes);
            sha256.GetHashAndReset(digest);
            context.Progress.Advance(bytes.Length);
            if (savings is null)
            {
                WriteJson(output.Buffer, name, reader.Offset, bytes.Length, digest);
            }
            else
            {
                chunks.Add(new Chunk(digest, bytes.Length));
            }
        }

        if (savings is not null)
        {
            output.Then(_ => savings.Add(path.Name, chunks));
        }
    }

    private static void WriteJson(OutputBuffer line, byte[] path, long offset, int length, ReadOnlySpan<byte> digest)
    {
        Span<byte> hex = stackalloc byte[2 * SHA256.HashSizeInBytes];
        Convert.TryToHexStringLower(digest, hex, out _);
        line.Write("{\"path\":"u8);
        line.WriteJsonString(path);
        line.Write(",\"offset\":"u8);
        line.WriteNumber(offset);
        line.Write(",\"length\":"u8);
        line.WriteNumber(length);
        line.Write(",\"hash\":\""u8);
        line.Write(hex);
        line.Write("\"}\n"u8);
    }
}
