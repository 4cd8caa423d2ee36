using System.Runtime.InteropServices;

namespace Bodkin.Cli.Platform;

/// <summary>The kernel's <c>struct statx</c>, which is the same on every processor.</summary>
[StructLayout(LayoutKind.Explicit, Size = 256)]
internal readonly struct LinuxFacts
{
    [FieldOffset(16)] private readonly uint _links;
    [FieldOffset(20)] private readonly uint _user;
    [FieldOffset(24)] private readonly uint _group;
    [FieldOffset(28)] private readonly ushort _typeAndMode;
    [FieldOffset(32)] private readonly ulong _number;
    [FieldOffset(40)] private readonly long _length;
    [FieldOffset(112)] private readonly long _writtenSeconds;
    [FieldOffset(120)] private readonly uint _writtenNanoseconds;
    [FieldOffset(136)] private readonly ulong _device;

    public FileStatus Status => new(Libc.KindOf(_typeAndMode >> 12), _length, new FileId(_device, _number));

    public uint Links => _links;

    public (uint User, uint Group) Owner => (_user, _group);

    public int Mode => _typeAndMode & 0xFFF;

    /// <summary>Differs once the file has been written to or replaced.</summary>
    public (ulong, long, long, uint) Version => (_number, _length, _writtenSeconds, _writtenNanoseconds);
}
