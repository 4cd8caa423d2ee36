using System.Runtime.InteropServices;
using System.Security.Cryptography;
using System.Text;

namespace Bodkin.Bench.Peers;

/// <summary>Patterns as C takes them: pointers to UTF-8, and lengths. The pointers live as long as this object.</summary>
internal sealed class NativePatterns
{
    private readonly byte[] bytes;

    public NativePatterns(string[] patterns)
    {
        // A zero follows each pattern, which also keeps the digests of different lists apart.
        bytes = GC.AllocateArray<byte>(patterns.Sum(pattern => Encoding.UTF8.GetByteCount(pattern) + 1), pinned: true);
        Starts = new nint[patterns.Length];
        Lengths = new nint[patterns.Length];
        for (int i = 0, offset = 0; i < patterns.Length; i++)
        {
            Starts[i] = Marshal.UnsafeAddrOfPinnedArrayElement(bytes, offset);
            Lengths[i] = Encoding.UTF8.GetBytes(patterns[i], bytes.AsSpan(offset));
            offset += (int)Lengths[i] + 1;
        }
    }

    public nint[] Starts { get; }

    public nint[] Lengths { get; }

    public int Count => Starts.Length;

    public string Digest() => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 12);
}
