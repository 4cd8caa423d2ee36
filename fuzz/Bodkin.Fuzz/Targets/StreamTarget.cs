using Bodkin.Tests.Streaming;

namespace Bodkin.Fuzz.Targets;

/// <summary>Searching, replacing and masking a text that is cut at every position.</summary>
internal sealed class StreamTarget : ITarget
{
    public IEnumerable<byte[]> Seeds => Search.Seeds();

    public void Check(FuzzInput input)
    {
        if (Search.Read(input, longestText: 100) is var (scenario, text))
        {
            StreamSearchTests.CheckEveryCut(scenario, text);
            RewriterTests.CheckPairs(scenario, text);
            RewriterTests.CheckMask(scenario, text);
        }
    }
}
