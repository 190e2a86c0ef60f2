#pragma once

#include <Interface_Check.hxx>
#include <Interface_InterfaceModel.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_Reader.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include "cad/importer.h"

namespace deboor {

/// What became of each entity of a file that Open CASCADE has read. Entities count from 1.
class TransferLog {
public:
    explicit TransferLog(const XSControl_Reader& reader)
        : model_(reader.Model()), process_(reader.WS()->TransferReader()->TransientProcess()) {}

    int size() const { return model_->NbEntities(); }
    const Handle(Standard_Transient) & entity(int number) const { return model_->Value(number); }
    /// Null if it became none.
    TopoDS_Shape shape(int number) const {
        return process_ ? TransferBRep::ShapeResult(process_, entity(number)) : TopoDS_Shape();
    }
    /// Why it could not be parsed; empty if it could.
    std::string parseFault(int number) const { return faultIn(model_->Check(number, true)); }
    /// The same, or else what went wrong in making a shape of it.
    std::string fault(int number) const {
        const std::string parsing = parseFault(number);
        return parsing.empty() && process_ ? faultIn(process_->Check(entity(number))) : parsing;
    }

private:
    static std::string faultIn(const Handle(Interface_Check) & check) {
        return check && check->HasFailed() ? meaningfulName(check->CFail(1)) : "";
    }

    Handle(Interface_InterfaceModel) model_;
    Handle(Transfer_TransientProcess) process_;
};

}  // namespace deboor
