using Bodkin.Tests.Streaming;

namespace Bodkin.Fuzz.Targets;

/// <summary>Searching, replacing and masking a text that is cut at every position.</summary>
internal sealed class StreamTarget : ITarget
{
    public IEnumerable<byte[]> Seeds => [.. Search.Seeds(0), .. Search.Seeds(1), .. Search.Seeds(2)];

    public void Check(FuzzInput input)
    {
        int job = input.Choose(3);
        if (Search.Read(input, longestText: 100) is not var (scenario, text))
        {
            return;
        }

        if (job == 0)
        {
            StreamSearchTests.CheckEveryCut(scenario, text);
        }
        else if (job == 1)
        {
            RewriterTests.CheckPairs(scenario, text);
        }
        else
        {
            RewriterTests.CheckMask(scenario, text);
        }
    }
}
