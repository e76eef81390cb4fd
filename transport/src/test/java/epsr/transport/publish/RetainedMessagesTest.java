package epsr.transport.publish;

import static epsr.transport.fixture.Examples.RUN;
import static epsr.transport.fixture.Examples.UNIT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import epsr.inversion.Position;
import epsr.inversion.Waveform;
import epsr.inversion.detection.Stretch;
import epsr.transport.fixture.Schemas;
import epsr.transport.link.Message;
import epsr.transport.message.RecordMessages;
import epsr.transport.message.Topics;
import epsr.transport.survey.SurveyPage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class RetainedMessagesTest {
    private final Topics topics = new Topics(UNIT);
    private final Map<String, JsonNode> broker = new HashMap<>();

    private void drain(RetainedMessages messages) {
        for (Message next = messages.take(0, true); next != null; next = messages.take(0, true)) {
            assertThat(next.payload().length).isLessThan(128 << 10);
            broker.put(next.topic(), Schemas.parse(next.payload()));
        }
    }

    private Set<Long> ids() {
        return broker.values().stream()
                .flatMap(list -> list.findValues("id").stream())
                .map(JsonNode::asLong)
                .collect(Collectors.toSet());
    }

    @Test
    void theListsHoldTheLastTenThousandContactsAndAreRepeatedForANewBroker() {
        var contacts = new RetainedContacts(topics, RUN);
        contacts.repeatAll();
        assertThat(contacts.take(0, true))
                .as("an earlier run's list is not wiped")
                .isNull();
        for (int id = 0; id < 10_234; id++) {
            contacts.add(List.of(("{\"id\":" + id + "}").getBytes(UTF_8)));
            if (id % 777 == 0) {
                drain(contacts);
                assertThat(ids())
                        .hasSizeGreaterThanOrEqualTo(Math.min(id + 1, 10_000))
                        .contains((long) id);
            }
        }
        broker.clear();
        contacts.repeatAll();
        drain(contacts);
        assertThat(ids()).isEqualTo(LongStream.range(200, 10_234).boxed().collect(Collectors.toSet()));
        assertThat(broker.get(topics.contacts()).get("total").asInt()).isEqualTo(ids().size());
    }

    @Test
    void aGrowingPageIsSentAtALimitedRateAndAJumpOfTheOdometerKeepsTheOldPages() {
        var survey = new RetainedSurvey(topics, RUN);
        long sent = LongStream.range(0, 1000)
                .filter(ms -> {
                    survey.add(new Stretch(0, 0, 0.01 * (ms + 1), null, null, null));
                    return survey.take(ms * 1_000_000, false) != null;
                })
                .count();
        assertThat(sent).isEqualTo(3);

        survey.add(new Stretch(0, 10, 1_005_000, "no traces", null, null));
        drain(survey);
        assertThat(broker).hasSize(3);
        assertThat(broker.get(topics.survey(0)).findValuesAsText("examined")).containsExactly("true", "false");
    }

    @Test
    void theMostCrowdedPageFitsAManagedBroker() {
        var survey = new RetainedSurvey(topics, RUN);
        for (int k = 0; k < SurveyPage.MAX_STRETCHES; k++) {
            double fromM = 50_000.0123 + 0.2345 * k;
            survey.add(new Stretch(10 + k % 16, fromM, fromM + 0.1111, "the wheel encoder lost counts", null, null));
            survey.add(fromM, new Position(-47.123456789, -108.123456789, 123.456));
        }
        drain(survey);
        assertThat(broker.get(topics.survey(200)).get("stretches")).hasSize(SurveyPage.MAX_STRETCHES);
    }

    @Test
    void aFitObeysItsSchema() {
        var fits = new RetainedFits(topics);
        var echo = new Waveform(0, 0.1, new double[] {1, 2});
        fits.add(103, RecordMessages.fit(UNIT, RUN, 103, echo, echo));
        drain(fits);
        assertThat(Schemas.allows("fit", broker.get("epsr/rover-1/fit/3"))).isTrue();
    }
}
