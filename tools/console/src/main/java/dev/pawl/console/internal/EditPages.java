package dev.pawl.console.internal;

import dev.pawl.Admin;
import dev.pawl.Arrival;
import dev.pawl.Change;
import dev.pawl.Context;
import dev.pawl.Edit;
import dev.pawl.Reading;
import dev.pawl.Registry;
import dev.pawl.Rule;
import dev.pawl.StoredSetting;
import dev.pawl.error.PawlException;
import dev.pawl.error.StaleRevisionException;
import dev.pawl.error.UnavailableException;
import java.util.List;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Changing a rule: the form, the review of what would happen, and the write. */
final class EditPages {
    /** {@code revision} is that of the setting when the editor first saw it. */
    record Form(
            StoredSetting setting,
            Context conditions,
            boolean isFixed,
            Control control,
            long revision,
            String refusal) {}

    /** {@code value} is null for a removal, and {@code lastChange} unless somebody else has been quicker. */
    record Review(
            StoredSetting setting,
            Context conditions,
            @Nullable String value,
            Arrival effects,
            String fleetNote,
            @Nullable Change lastChange,
            String comment,
            String refusal) {
        /** What the latest code reads, whatever instance it runs on. */
        Reading latest() {
            return effects.readings().stream()
                    .filter(reading -> reading.instances().isEmpty()
                            && reading.setting().version().equals(setting.version()))
                    .findFirst()
                    .orElseThrow();
        }
    }

    private final Registry registry;

    EditPages(Registry registry) {
        this.registry = registry;
    }

    private StoredSetting settingOf(Request request) {
        StoredSetting setting = SettingPages.lookup(registry, request.text("name"), request.conditions());
        // A value that was typed for an earlier version may have another unit.
        if (request.has("version")
                && !request.text("version").equals(setting.version().toString())) {
            throw new PawlException(setting.name() + " has moved on to version " + setting.version()
                    + " while you were editing, so its values may mean something else. Open it again.");
        }
        return setting;
    }

    Response form(Request request) {
        StoredSetting setting = settingOf(request);
        if (setting.latest().isSecret()) {
            throw new PawlException(
                    setting.name() + " is a secret. Each instance has its own value, and the registry takes none.");
        }
        String value = setting.rulesFor(request.conditions()).stream()
                .map(Rule::value)
                .findFirst()
                .orElse(setting.latest().isComputed() ? null : setting.defaultValue());
        return Response.page(
                200,
                "edit",
                request,
                new Form(
                        setting,
                        request.conditions(),
                        request.has("when"),
                        Control.of(setting.type(), value),
                        setting.revision(),
                        ""));
    }

    /** Back from the review. */
    Response formAgain(Request request) {
        StoredSetting setting = settingOf(request);
        return Response.page(
                200,
                "edit",
                request,
                new Form(
                        setting,
                        request.conditions(),
                        true,
                        Control.of(setting.type(), Exact.text(request.text("exact"))),
                        request.number("revision"),
                        ""));
    }

    Response review(Request request) {
        StoredSetting setting = settingOf(request);
        if (request.has("remove")) {
            return review(200, request, setting, null, "");
        }
        Control control = Control.sent(setting.type(), request);
        try {
            return review(200, request, setting, control.text(), "");
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return Response.page(
                    422,
                    "edit",
                    request,
                    new Form(
                            setting,
                            request.conditions(),
                            request.has("when"),
                            control,
                            request.number("revision"),
                            String.valueOf(e.getMessage())));
        }
    }

    private Response review(
            int status, Request request, StoredSetting setting, @Nullable String value, String refusal) {
        Context conditions = request.conditions();
        Edit edit = edit(registry.admin(), setting, conditions, value);
        List<Rule> edited = edit.preview();
        Change lastChange = request.number("revision") == setting.revision()
                ? null
                : registry.catalog().history(setting.name(), 0, 1).items().stream()
                        .findFirst()
                        .orElse(null);
        return Response.page(
                status,
                "review",
                request,
                new Review(
                        setting,
                        conditions,
                        edited.isEmpty() ? null : edited.get(0).value(),
                        registry.fleet().review(edit),
                        Instances.of(registry).note(),
                        lastChange,
                        request.text("comment"),
                        refusal));
    }

    Response save(Request request) {
        StoredSetting setting = settingOf(request);
        String value = request.has("remove") ? null : Exact.text(request.text("exact"));
        if (!request.has("remove") && !request.has("exact")) {
            throw new PawlException("The form is incomplete. Go back, and reload the page.");
        }
        try {
            OptionalLong revision = edit(request.admin(registry), setting, request.conditions(), value)
                    .ifUnchanged(setting.name(), request.number("revision"))
                    .commitAndReport()
                    .revision();
            return HistoryPages.afterWrite(request, revision);
        } catch (StaleRevisionException e) {
            return review(409, request, settingOf(request), value, "");
        } catch (UnavailableException outage) {
            throw outage;
        } catch (PawlException e) {
            return review(422, request, setting, value, String.valueOf(e.getMessage()));
        }
    }

    private static Edit edit(Admin admin, StoredSetting setting, Context conditions, @Nullable String value) {
        return value == null
                ? admin.edit().removeRule(setting.name(), conditions)
                : admin.edit().setRule(setting.name(), conditions, value);
    }
}
